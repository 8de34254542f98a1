/** The objects that calls take, key by key. */
import { CHIP_CORNERS, type ChipOptions } from '../../../rtl/chip-options.ts';
import type { SimulatorOptions, VerilogOptions } from '../../../sim/index.ts';
import {
  callback,
  fields,
  flag,
  has,
  isNumber,
  isRecord,
  isText,
  type Kind,
  kind,
  listOf,
  nullable,
  number,
  oneOf,
  optional,
  recordOf,
  text,
  unlessOff,
} from '../../input/kinds.ts';
import type { BenchOptions } from '../options.ts';
import {
  amount,
  font,
  hdlModule,
  hertz,
  inputLevels,
  isNumeral,
  module,
  nanoseconds,
  textOrNumber,
  texts,
  time,
  waveTarget,
} from './values.ts';

const BENCH_OPTIONS = {
  module: optional(module),
  bus: optional(text),
  address: optional(kind('a number such as 0x3c', isNumber)),
  backpack: optional(textOrNumber('an address such as 0x27, or a string with the order of the pins')),
  io: optional(textOrNumber("'3.3V' or '5V'")),
  busy: nullable(text),
  corners: nullable(texts),
  font: nullable(font),
  clockHz: optional(hertz),
  externalClockHz: optional(hertz),
  maxTimeNs: nullable(nanoseconds),
  pace: nullable(flag),
  jitter: unlessOff(callback),
  rules: nullable(flag),
  screens: nullable(flag),
  expect: nullable(texts),
  log: unlessOff(callback),
  sampleNs: nullable(number),
  endsAnywhere: nullable(flag),
  vcd: unlessOff(waveTarget),
  fst: unlessOff(waveTarget),
  trace: unlessOff(listOf(text)),
  fromNs: nullable(nanoseconds),
  toNs: nullable(nanoseconds),
  controller: unlessOff(
    fields({
      design: hdlModule,
      clockHz: hertz,
      pins: optional(recordOf(() => text)),
      inputs: optional(inputLevels),
    }),
  ),
} satisfies Record<Exclude<keyof BenchOptions, (typeof UNLISTED)[number]>, Kind>;

/** With `steps`, a `Program` serves as options. The others are for the project's own tests. */
const UNLISTED = ['steps', 'alter', 'levels', 'isBare', 'skipsIdle', 'startsOff', 'onLogEntry', 'v16Pin'] as const;

const STRICT = 'checkCorners() takes that; here, assert that finish().diagnostics is empty';
export const benchOptions = (more: Record<string, Kind> = {}, strict = STRICT) =>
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
export const steps = listOf((step, place) => {
  if (isRecord(step)) op(step.op, `${place}.op`);
  fields({ op, ...(isRecord(step) && STEPS[step.op as string]) })(step, place);
});

export const adapterOptions = optional(fields({ now: optional(callback) }));
export const spiOptions = fields(
  {
    mode: optional(number),
    wordBits: optional(number),
    lowBitFirst: nullable(flag),
    clockHz: optional(hertz),
    select: optional(oneOf('pulse', 'keep', 'none')),
  },
  { hints: { lsbFirst: 'did you mean lowBitFirst?', bitsPerWord: 'did you mean wordBits?' } },
);
export const property = fields(
  {
    name: text,
    cases: kind('an arbitrary of fast-check', has('generate', 'shrink')),
    check: callback,
    goals: optional(texts),
    runs: optional(amount('runs')),
  },
  { hints: { numRuns: 'did you mean runs?', seed: 'it belongs in the second argument' } },
);
export const verifyOptions = fields(
  {
    seed: nullable(kind('a number', (value) => typeof value === 'number' || isNumeral(value))),
    directory: optional(text),
  },
  { hints: { runs: 'it belongs in the property', numRuns: 'give the property runs' } },
);

export const chipOptions = optional(
  fields({
    busy: optional(oneOf('accept', 'drop')),
    font: optional(font),
    address: BENCH_OPTIONS.address,
    corners: optional(listOf(oneOf(...CHIP_CORNERS))),
  } satisfies Record<Exclude<keyof ChipOptions, 'v16Pin'>, Kind>),
);
export const simulatorOptions = fields({
  clockHz: optional(hertz),
  inputs: optional(inputLevels),
  oftenWatched: optional(listOf(kind('a path or a signal', (value) => isText(value) || has('width')(value)))),
  rules: nullable(flag),
} satisfies Record<keyof SimulatorOptions, Kind>);
export const verilogOptions = fields({
  readSource: unlessOff(callback),
  header: unlessOff(text),
  singleFile: nullable(flag),
  definesFile: nullable(flag),
  forSimulation: nullable(flag),
  formal: nullable(flag),
} satisfies Record<keyof VerilogOptions, Kind>);
export const recorderOptions = fields({
  probes: nullable(listOf(kind('a probe', has('path', 'value')))),
  comment: nullable(text),
});
