/**
 * What every public call takes. Here each value is held to its type; whether it suits the module, the bus or the
 * moment is for the call to say.
 */
import { checkFields } from '../board/modules/description.ts';
import {
  callback,
  fields,
  flag,
  has,
  isFunction,
  isList,
  isNumber,
  isRecord,
  isText,
  type Kind,
  kind,
  list,
  listOf,
  nullable,
  number,
  oneOf,
  optional,
  or,
  recordOf,
  type Signature,
  text,
  unlessOff,
  withSignature,
} from '../input/kinds.ts';
import type { BenchOptions } from './options.ts';

const isWhole = (value: unknown) => isNumber(value) || typeof value === 'bigint';
/** As an environment variable gives it. */
const isNumeral = (value: unknown) => isText(value) && /^\d[\d.e]*$/.test(value) && isNumber(Number(value));
const amount = (unit: string) => kind(`a number of ${unit}`, (value) => isNumber(value) || isNumeral(value));
const textOrNumber = (wanted: string) => kind(wanted, (value) => isText(value) || isNumber(value));

const [hertz, nanoseconds] = [amount('hertz'), amount('nanoseconds')];
const time = textOrNumber("nanoseconds, or a time such as '1.5ms'");
const bytes = kind('a byte or a list of bytes', (value) => isNumber(value) || isList(value));
const bench = kind('a bench from createBench()', has('board', 'command'));
const module: Kind = (value) => isText(value) || checkFields(value);
const waveTarget = kind('a file name or a function', (value) => isText(value) || isFunction(value));
const inputLevels = recordOf(() => kind('a whole number', isWhole));
const isLevel = (value: unknown) =>
  isWhole(value) || typeof value === 'boolean' || value === undefined || value === null;
const pinLevels = recordOf((pin) => {
  const level = kind(pin === 'd' ? "a byte or 'z'" : '0 or 1', isLevel);
  return /^(d|scl|sda)$/i.test(pin) ? or(level, 'z') : level;
});

const BENCH_OPTIONS = {
  module: optional(module),
  bus: optional(text),
  address: optional(kind('a number such as 0x3c', isNumber)),
  backpack: optional(textOrNumber('an address such as 0x27, or a string with the order of the pins')),
  io: optional(textOrNumber("'3.3V' or '5V'")),
  busy: nullable(text),
  corners: nullable(listOf(text)),
  font: nullable(kind('a font from parseFont(text)', has('glyphs'))),
  clockHz: optional(hertz),
  externalClockHz: optional(hertz),
  maxTimeNs: nullable(nanoseconds),
  pace: nullable(flag),
  jitter: unlessOff(callback),
  rules: nullable(flag),
  screens: nullable(flag),
  expect: nullable(listOf(text)),
  log: unlessOff(callback),
  sampleNs: nullable(number),
  endsAnywhere: nullable(flag),
  vcd: unlessOff(waveTarget),
  fst: unlessOff(waveTarget),
  trace: optional(listOf(text)),
  fromNs: nullable(nanoseconds),
  toNs: optional(nanoseconds),
  controller: unlessOff(
    fields({
      design: kind('a module that defineModule made', has('ports')),
      clockHz: hertz,
      pins: optional(recordOf(() => text)),
      inputs: optional(inputLevels),
    }),
  ),
} satisfies Record<Exclude<keyof BenchOptions, (typeof UNLISTED)[number]>, Kind>;

/** With `steps`, a `Program` serves as options. The others are for the project's own tests. */
const UNLISTED = ['steps', 'alter', 'levels', 'isBare', 'skipsIdle', 'startsOff', 'onLogEntry', 'v16Pin'] as const;

const STRICT = 'checkCorners() takes that; here, assert that finish().diagnostics is empty';
const benchOptions = (more: Record<string, Kind> = {}, strict = STRICT) =>
  optional(fields({ ...BENCH_OPTIONS, ...more }, { unlisted: UNLISTED, hints: { strict } }));

const stepBytes = listOf(number);
const STEPS: Record<string, Record<string, Kind>> = {
  cmd: { bytes: stepBytes },
  data: { bytes: stepBytes },
  nibble: { value: number, kind: optional(oneOf('command', 'data')) },
  i2c: { address: number, bytes: stepBytes },
  bits: { bits: text },
  read: { from: oneOf('status', 'data'), count: optional(number) },
  wait: { ns: time },
  reset: {},
};
const op = oneOf(...Object.keys(STEPS));
const steps = listOf((step, place) => {
  if (isRecord(step)) op(step.op, `${place}.op`);
  fields({ op, ...(isRecord(step) && STEPS[step.op as string]) })(step, place);
});

const adapterOptions = optional(fields({ now: optional(callback) }));
const spiOptions = fields(
  {
    mode: optional(number),
    wordBits: optional(number),
    lowBitFirst: nullable(flag),
    clockHz: optional(hertz),
    select: optional(oneOf('pulse', 'keep', 'none')),
  },
  { hints: { lsbFirst: 'did you mean lowBitFirst?', bitsPerWord: 'did you mean wordBits?' } },
);
const property = fields(
  {
    name: text,
    cases: kind('an arbitrary of fast-check', has('generate', 'shrink')),
    check: callback,
    goals: optional(listOf(text)),
    runs: optional(amount('runs')),
  },
  { hints: { numRuns: 'did you mean runs?', seed: 'it belongs in the second argument' } },
);
const verifyOptions = fields(
  {
    seed: nullable(kind('a number', (value) => typeof value === 'number' || isNumeral(value))),
    directory: optional(text),
  },
  { hints: { runs: 'it belongs in the property', numRuns: 'give the property runs' } },
);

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
    wiring: recordOf(() => optional(kind('a GPIO number', Number.isInteger))),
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
export const checked = <Call>(name: CallName, call: Call): Call => withSignature(name, SIGNATURES[name], call);

/** Does the same for each method of the table that a class defines. */
export function checkMethodsOf({ prototype }: { prototype: object }): void {
  for (const [name, method] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (!Object.hasOwn(SIGNATURES, name)) continue;
    Object.defineProperty(prototype, name, { value: checked(name as CallName, method.value) });
  }
}
