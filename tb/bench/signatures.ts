/**
 * What every public call takes. Here each value is held to its type; whether it suits the module, the bus or the
 * moment is for the call to say.
 */
import {
  callback,
  fields,
  flag,
  has,
  isFunction,
  isText,
  kind,
  list,
  nullable,
  number,
  oneOf,
  optional,
  recordOf,
  text,
  unlessOff,
} from '../input/kinds.ts';
import { type Signature, withSignature } from '../input/signature.ts';
import {
  adapterOptions,
  benchOptions,
  chipOptions,
  property,
  recorderOptions,
  simulatorOptions,
  spiOptions,
  steps,
  verifyOptions,
  verilogOptions,
} from './arguments/objects.ts';
import { bench, bytes, design, hdlModule, inputLevels, isWhole, module, pinLevels, time } from './arguments/values.ts';

export const SIGNATURES = {
  createBench: { options: benchOptions() },
  runScript: {
    text,
    options: benchOptions({ file: nullable(text), failOn: nullable(oneOf('warning', 'note')) }, "write failOn: 'note'"),
  },
  parseFont: { text, file: nullable(text) },
  i2cBusAdapter: { bench, options: adapterOptions },
  onoffAdapter: {
    bench,
    wiring: recordOf(() => nullable(kind('a GPIO number', Number.isInteger))),
    options: adapterOptions,
  },

  checkCorners: { driver: callback, options: nullable(benchOptions({ strict: nullable(flag) })) },
  verify: { property, options: optional(verifyOptions) },
  open: { options: benchOptions() },
  reach: { '...goals': text },
  programs: { module: optional(module), bus: unlessOff(text) },
  play: { bench, steps },
  toScript: { program: fields({ module, bus: text, steps }) },
  watchInvariants: { bench },
  invariantsOf: { chip: oneOf('us2066', 'oled0010', 'rs0012') },

  us2066: { options: chipOptions },
  oled0010: { options: chipOptions },
  rs0012: { options: chipOptions },
  Simulator: { design, options: optional(simulatorOptions) },
  VcdRecorder: { simulator: kind('a Simulator', has('tick')), sink: callback, options: optional(recorderOptions) },
  toVerilog: { design, options: optional(verilogOptions) },
  singleClock: { module: hdlModule, options: optional(fields({ rules: nullable(flag) })) },

  command: { '...bytes': bytes },
  data: { '...bytes': bytes },
  text: { text },
  readStatus: { count: optional(number) },
  readData: { count: optional(number) },
  wait: { time },
  poll: {},
  reset: {},
  power: { supply: text, on: flag },
  nibble: { value: number, kind: optional(text) },
  i2c: { address: number, '...bytes': bytes },
  i2cTransfer: { '...messages': fields({ address: number, write: optional(bytes), read: optional(number) }) },
  spi: { '...bytes': bytes },
  spiTransfer: { words: list, options: optional(spiOptions) },
  bits: { bits: kind('a string of 0 and 1', isText) },
  pins: { levels: pinLevels },
  pin: { name: text },
  inputs: { levels: inputLevels },
  boot: { driver: callback },
  ram: {},
  signal: { path: text },
  wideSignal: { path: text },
  changes: { path: text },
  waitUntil: {
    path: text,
    wanted: kind('a number, or a function that tests one', (value) => isWhole(value) || isFunction(value)),
    limit: optional(time),
  },
  frame: {},
  frames: { time },
  finish: {},
} satisfies Record<string, Signature>;

type CallName = keyof typeof SIGNATURES;

/** The call, as users get it. */
export const checked = <Call extends object>(name: CallName, call: Call): Call =>
  withSignature(name, SIGNATURES[name], call);

/** Does the same for each method of the table that a class defines. */
export function checkMethodsOf({ prototype }: { prototype: object }): void {
  for (const [name, method] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (!Object.hasOwn(SIGNATURES, name)) continue;
    Object.defineProperty(prototype, name, { value: checked(name as CallName, method.value) });
  }
}
