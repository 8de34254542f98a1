import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as chips from '../chips.ts';
import * as hdl from '../hdl.ts';
import * as library from '../index.ts';
import * as testing from '../testing.ts';
import { DEFAULT_SEED } from '../verify/properties/verify.ts';
import { SIGNATURES } from './signatures.ts';

const { createBench, InputError, onoffAdapter, runScript } = library;
const { checkCorners, play, programs, toScript, verify } = testing;

const EXPORTS = { ...library, ...testing, ...chips, ...hdl };
const WIRE = hdl.defineModule('wire_', { clk: hdl.input(1), a: hdl.input(1) }, () => {});
const nothing = () => {};
const BENCH = Symbol('a new bench');
const OPTIONS = {
  ...{ module: 'so1602a', bus: 'i2c', address: 0x3c, io: '3.3V', busy: 'accept', corners: ['random-ram'] },
  ...{ clockHz: 1e5, externalClockHz: 5e5, maxTimeNs: 1e12, pace: true, rules: false, endsAnywhere: false },
  ...{ jitter: () => 0, log: nothing, screens: false, expect: ['A'], sampleNs: 1 },
  ...{ vcd: nothing, fst: nothing, trace: ['pins'], fromNs: 0, toNs: 1 },
};
const STEPS = [
  { op: 'cmd', bytes: [0x0c] },
  { op: 'i2c', address: 0x3c, bytes: [0x40, 0x41] },
  { op: 'read', from: 'data', count: 1 },
  { op: 'wait', ns: 5 },
];
const PROPERTY = { name: 'holds', cases: fc.nat(), check: (_, lab) => lab.reach('it'), goals: ['it'], runs: 1 };

/** Right arguments for each call, and for a call of the bench that needs another than I²C, its bus. */
const RIGHT = {
  createBench: [[OPTIONS]],
  runScript: [['cmd 0C', { ...OPTIONS, file: 'a.oled', failOn: 'note' }]],
  parseFont: [[`oled-rtl font 1\nA\n${'#####\n'.repeat(8)}`, 'a.font']],
  i2cBusAdapter: [[BENCH, { now: () => 0 }]],
  onoffAdapter: [[BENCH, { res: 4 }, { now: () => 0 }]],
  checkCorners: [[(oled) => oled.reset().command(0x01), { bus: 'i2c', strict: false }]],
  verify: [[PROPERTY, { seed: 1, directory: 'waves' }]],
  programs: [['so1602a', 'i2c']],
  play: [[BENCH, STEPS]],
  toScript: [[{ module: 'so1602a', bus: 'i2c', steps: STEPS }]],
  watchInvariants: [[BENCH]],
  invariantsOf: [['us2066']],
  us2066: [[{ busy: 'drop', corners: ['random-ram'] }]],
  oled0010: [[{ busy: 'drop' }]],
  rs0012: [[{ address: 0x3d }]],
  Simulator: [[WIRE, { clockHz: 1e6, oftenWatched: ['a'], rules: true }]],
  VcdRecorder: [[new hdl.Simulator(WIRE), nothing, { comment: 'a' }]],
  toVerilog: [[WIRE, { header: 'a', singleFile: true, formal: false }]],
  singleClock: [[WIRE, { rules: true }]],
  open: [[{ module: 'so1602a', pace: true }]],
  reach: [['a', 'b']],
  command: [[0x0c, [0x01]]],
  data: [[0x41, [0x42]]],
  text: [['A']],
  readStatus: [[1]],
  readData: [[1]],
  wait: [['1us']],
  poll: [[]],
  reset: [[]],
  power: [['vcc', false]],
  nibble: [[2, 'data'], '6800-4'],
  i2c: [[0x3c, 0, [0x0c]]],
  i2cTransfer: [
    [
      { address: 0x3c, write: [0] },
      { address: 0x3c, read: 1 },
    ],
  ],
  spi: [[0xf8], 'spi'],
  spiTransfer: [[[0xf8], { mode: 3, wordBits: 8, lowBitFirst: true, clockHz: 1e5, select: 'keep' }], 'spi'],
  bits: [['01'], 'spi'],
  pins: [[{ scl: 1, sda: 0 }]],
  pin: [['sda']],
  boot: [[nothing]],
  ram: [[]],
  signal: [['busy']],
  wideSignal: [['seg']],
  changes: [['busy']],
  waitUntil: [['fr', 0, '1ms']],
  frame: [[]],
  frames: [['1us']],
  finish: [[]],
};

/** The ways to make a call. A wrong one leaves its bench as it was, so one serves for all. */
function callersOf(name) {
  const options = { bus: RIGHT[name][1] };
  const bench = createBench(options);
  const entry = EXPORTS[name];
  if (/^[A-Z]/.test(name)) return [(args) => new entry(...args)];
  if (entry) return [(args) => entry(...args.map((value) => (value === BENCH ? bench : value)))];
  const owners = name in bench ? [bench] : [];
  const check = (_, lab) => void owners.push(name in lab ? lab : lab.open(options));
  verify({ name, cases: fc.nat(), runs: 1, check });
  return owners.map((owner) => (args) => owner[name](...args));
}

const isPlain = (value) => value?.constructor === Object && value !== WIRE;
const isData = (value) => Array.isArray(value) || isPlain(value);
const placesIn = (value, path = []) => [
  [path, value],
  ...(isData(value) ? Object.entries(value).flatMap(([key, each]) => placesIn(each, [...path, key])) : []),
];
const replaced = (value, [key, ...rest], by) =>
  key === undefined
    ? by
    : Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: replaced(value[key], rest, by) });

const circular = { modul: 1 };
circular.self = circular;
/** No call takes one of these anywhere. */
const NEVER_RIGHT = [Symbol('s'), Promise.resolve(), { modul: 1 }, circular, [{}], [[2n]], new Map([['a', 1]])];
const OF_EACH_TYPE = {
  string: fc.stringMatching(/^[a-y][a-z0-9.]*$/),
  number: fc.double({ min: 2, noNaN: true }),
  boolean: fc.constant(true),
  function: fc.constant(nothing),
  object: fc.constantFrom(['a'], { __proto__: null, a: 1 }),
};

/** Each puts one fault into right arguments: a value of another type, a key that is a slip, or an argument too many. */
function faultsOf(name) {
  const [args] = RIGHT[name];
  const places = placesIn(args).slice(1);
  const takesTwoTypes = (path) => /^(io|vcd|fst|scl|sda|ns)$/.test(path.at(-1)) || /^(wait|frames)/.test(name);
  const types = places.flatMap(([path, right]) => {
    const rightTypes = typeof right === 'boolean' ? ['boolean', 'number'] : [typeof right];
    const others = Object.entries(OF_EACH_TYPE).filter(([type]) => !rightTypes.includes(type) && !takesTwoTypes(path));
    const values = [fc.constantFrom(...NEVER_RIGHT), ...others.map(([, arbitrary]) => arbitrary)];
    return values.map((arbitrary) => arbitrary.map((value) => replaced(args, path, value)));
  });
  const keys = places.flatMap(([path, value]) =>
    Object.keys(isPlain(value) ? value : {}).map((key) =>
      fc.stringMatching(/^[q-z_]{2,3}$/).map((more) => replaced(args, [...path, key + more], value[key])),
    ),
  );
  return [...types, ...keys, fc.constant([...args, { more: 1 }])];
}

test('the table has every public call, and this test has right arguments for each', () => {
  const functions = Object.keys({ ...library, ...testing, ...chips.CHIPS }).filter((name) => !name.endsWith('Error'));
  expect(Object.keys(SIGNATURES)).toEqual(expect.arrayContaining(functions));
  // A bench with a controller has its own test.
  expect([...Object.keys(RIGHT), 'inputs'].sort()).toEqual(Object.keys(SIGNATURES).sort());
});

test.each(Object.keys(RIGHT))('%s takes right arguments, and refuses each fault with an InputError', (name) => {
  for (const call of callersOf(name)) {
    const isRefused = (args) => {
      try {
        call(args);
      } catch (error) {
        return error instanceof InputError;
      }
      return false;
    };
    for (const [at, fault] of faultsOf(name).entries())
      fc.assert(fc.property(fault, isRefused), { numRuns: 3, seed: DEFAULT_SEED + at });
    call(RIGHT[name][0]);
  }
});

test.each([
  [
    () => createBench({ modul: 'so1602a' }),
    'createBench(options): unknown key "modul" in options; did you mean module?',
  ],
  [() => createBench({ corner: 'random-ram' }), 'did you mean corners?'],
  [() => createBench({ clock: 1e5 }), 'did you mean clockHz?'],
  [() => createBench({ strict: true }), 'checkCorners() takes that'],
  [() => createBench('so1602a'), 'options must be an object such as { module: … }, not "so1602a"'],
  [() => createBench({ pace: 'off' }), 'options.pace must be true or false, not "off"'],
  [() => createBench({ fromNs: '1ms' }), 'a number of nanoseconds'],
  [() => createBench({ font: 'f.bdf' }), 'parseFont(text)'],
  [() => createBench({ module: 'oled0010-16x2', backpack: 27 }), 'write 0x27'],
  [() => createBench({ controller: { design: {}, clockHz: 1 } }), 'a module that defineModule made'],
  [() => checkCorners(nothing, { rule: true }), 'did you mean rules?'],
  [() => runScript('cmd 0C', { strict: true }), "failOn: 'note'"],
  [() => chips.CHIPS.us2066({ corners: ['restart'] }), 'must be one of random-ram,'],
  [() => new hdl.Simulator(WIRE, { rule: true }), 'did you mean rules?'],
  [() => runScript(Buffer.from('cmd 0C')), 'text must be a string'],
  [() => verify({ ...PROPERTY, goal: 'it' }), 'did you mean goals?'],
  [() => verify(PROPERTY, { runs: 5 }), 'it belongs in the property'],
  [() => play(createBench(), [{ op: 'command', bytes: [1] }]), 'steps[0].op must be one of cmd,'],
  [() => createBench({ bus: 'spi' }).spiTransfer([1], { lsbFirst: true }), 'did you mean lowBitFirst?'],
  [() => createBench({ bus: '6800-8' }).pins({ rs: '0' }), 'levels.rs must be 0 or 1, not "0"'],
  [() => createBench().text('a', 'b'), 'text(text): argument 2 must be left out'],
  [() => createBench().power('vcc', 'off'), 'on must be true or false'],
  [() => Object.assign(createBench(), { pace: 'off' }), 'pace must be true or false'],
  [() => onoffAdapter(createBench({ bus: '6800-4' }), { rs: 4, e: 4 }), 'GPIO 4 cannot drive both rs and e'],
])('slip %# is told what to write', (slip, advice) => {
  expect(slip).toThrow(InputError);
  expect(slip).toThrow(advice);
});

test('what is loosely written, but means one thing, still runs', () => {
  const [program] = fc.sample(programs('so1602a'), { numRuns: 1, seed: 1 });
  expect(runScript(...[program].map(toScript)).module).toBe('so1602a');
  expect(createBench(program).finish().module).toBe('so1602a');
  const off = { vcd: '', fst: false, log: false, font: null, pace: 0, corner: undefined, trace: false, toNs: null };
  const oled = createBench({ ...off, bus: '6800-8', io: 5, clockHz: '100000' });
  expect(oled.pins({ rs: 0x40, rw: false, cs: true }).pin('rs')).toBe(1);
  expect(verify({ ...PROPERTY, runs: '3' }, { seed: '7' }).get('it')).toBe(3);
});

test('a class is still that class', () => {
  class Mine extends hdl.Simulator {}
  expect(new Mine(WIRE)).toBeInstanceOf(Mine);
  expect(createBench().board.simulator).toBeInstanceOf(hdl.Simulator);
});

test('failOn makes a diagnostic fail a script', () => {
  expect([undefined, 'warning'].map((failOn) => runScript('cmd 2A 71', { failOn }).ok)).toEqual([true, false]);
});
