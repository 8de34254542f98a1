/** Every AC figure, at its limit and 1 ns beyond. The figures are copied from the sheets, not from the tables. */
import { describe, expect, test } from 'vitest';
import { createBench } from '../../../bench/bench.ts';

const MODULE = { us2066: 'nhd-0420cw', oled0010: 'oled0010-16x2', rs0012: 'rs0012-16x2' };

/** Plays `[time, pins]` events, and returns the messages of `bus-timing` and `bus-contention`. */
function play(chip, bus, events, options = {}) {
  const bench = createBench({ module: MODULE[chip], bus, ...options }).wait(1);
  for (const [timeNs, pins] of events.toSorted(([one], [other]) => one - other)) {
    bench.wait(timeNs + 10_000 - bench.timeNs).pins(pins);
  }
  return bench.diagnostics.all.filter(({ code }) => code.startsWith('bus-')).map(({ message }) => message);
}

/** Two strobes. Whatever is not given is generous. */
function parallel(bus, { read, pulse = 600, cycle = 3000, rest, setup = 100, hold = 100, ...data }) {
  const { dataSetup = 45, dataHold = 30, turnaround } = data;
  const is8080 = bus.startsWith('8080');
  const [pin, on] = is8080 ? [read ? 'e' : 'rw', 0] : ['e', 1];
  const strobe = (at) => [
    [at, { [pin]: on }],
    [at + pulse, { [pin]: 1 - on }],
  ];
  const second = rest ? pulse + rest : cycle;
  const end = second + pulse;
  const written = [
    [end - dataSetup, { d: 0xf0 }],
    [end + dataHold, { d: 0 }],
  ];
  return [
    [-2000, { cs: 0, ...(read ? { d: 'z', rw: 1 } : {}) }],
    [-setup, { rs: 1 }],
    ...strobe(0),
    ...strobe(second),
    [end + hold, { rs: 0 }],
    ...(read ? [[end + (turnaround ?? 500), { d: 0 }]] : written),
  ];
}

/** Four clocks of ones, on a clock that rests low. */
function serial(_, { high = 600, low = 600, cycle, select = 500, deselect = 5000, setup = 300, hold = 500 }) {
  const period = cycle ?? high + low;
  const width = cycle ? cycle >> 1 : high;
  const clocks = [0, 1, 2, 3].flatMap((clock) => [
    [clock * period, { sclk: 1 }],
    [clock * period + width, { sclk: 0 }],
  ]);
  const edges = [
    [-5000, { sclk: 0 }],
    [-select, { cs: 0 }],
    [-setup, { sdi: 1 }],
    [3 * period + hold, { sdi: 0 }],
    [3 * period + deselect, { cs: 1 }],
  ];
  return [...clocks, ...edges];
}

/** START, an address, a repeated START, an address, STOP and START. */
function i2c(_, { high = 1300, low = 2000, cycle, hold = 400, setup, ...conditions }) {
  const { startHold = 900, startSetup = 900, stopSetup = 900, idle = 2000 } = conditions;
  const [highNs, lowNs] = cycle ? [cycle - 1500, 1500] : [high, low];
  const holdNs = setup ? lowNs - setup : hold;
  const events = [];
  let now = 0;
  const step = (pins, thenNs) => {
    events.push([now, pins]);
    now += thenNs;
  };
  const clock = (sda, thenNs) => {
    step({ scl: 0 }, holdNs);
    step({ sda }, lowNs - holdNs);
    step({ scl: 1 }, thenNs);
  };
  for (const [level, setupNs] of [
    [1, startSetup],
    [0, stopSetup],
  ]) {
    step({ sda: 0 }, startHold);
    for (const bit of [0, 1, 1, 1, 1, 0, 0, 0, 1]) clock(bit, highNs);
    clock(level, setupNs);
  }
  step({ sda: 1 }, idle);
  step({ sda: 0 }, 0);
  return events;
}

function reset(_, { pulse = 5000, recovery = 5000 }) {
  return [
    [-1000, { cs: 0 }],
    [0, { res: 0 }],
    [pulse, { res: 1 }],
    [pulse + recovery, { e: 1 }],
  ];
}

const MAX = 'at most';
const US2066_PARALLEL = [
  ['tcycle', 'cycle', 400, { pulse: 100 }],
  ['tAS', 'setup', 13],
  ['tAH', 'hold', 17],
  ['tDSW', 'dataSetup', 35],
  ['tDHW', 'dataHold', 18],
  ['PWCSL', 'pulse', 50],
  ['PWCSL', 'pulse', 250, { read: true }],
  ['PWCSH', 'rest', 55],
  ['PWCSH', 'rest', 155, { read: true }],
];
const winstarParallel = (family) => [
  [`tAS${family}`, 'setup', 20],
  [`tDS${family}`, 'dataSetup', 40],
  [`tDH${family}`, 'dataHold', 20],
];
const oled0010Parallel = (family) => [
  ...winstarParallel(family),
  ...[false, true].flatMap((read) => [
    [`tCY${family}`, 'cycle', 500, { read, pulse: 300 }],
    [`tPW${family}`, 'pulse', 250, { read }],
  ]),
];
const rs0012Parallel = (write, read) => [
  ...winstarParallel(80),
  ['tCY80(W)', 'cycle', write, { pulse: 300 }],
  ['tCY80(R)', 'cycle', read, { read: true }],
  ['tPW80(W)', 'pulse', 250],
  ['tPW80(R)', 'pulse', 500, { read: true }],
];
const WINSTAR_SERIAL = [
  ['tCYS', 'cycle', 300],
  ['tWHS', 'high', 100],
  ['tWLS', 'low', 100],
  ['tCSS', 'select', 150],
  ['tCHS', 'deselect', 150],
  ['tDSS', 'setup', 100],
  ['tDHS', 'hold', 100],
];

const TABLES = [
  ['us2066', '6800-8', parallel, [...US2066_PARALLEL, ['tOH', 'turnaround', 90, { read: true }]]],
  ['us2066', '8080-4', parallel, [...US2066_PARALLEL, ['tOH', 'turnaround', 70, { read: true }]]],
  ['us2066', '6800-8', reset, [['tRES', 'pulse', 2000]]],
  [
    'us2066',
    'spi',
    serial,
    [
      ['tc', 'cycle', 1000],
      ['tc', 'cycle', 20_000, {}, MAX],
      ['tw', 'high', 400, { low: 700 }],
      ['tw', 'low', 400, { high: 700 }],
      ['tsu1', 'select', 60],
      ['th1', 'deselect', 20],
      ['tsu2', 'setup', 200],
    ],
  ],
  [
    'us2066',
    'i2c',
    i2c,
    [
      ['tcycle', 'cycle', 2500],
      ['tHSTART', 'startHold', 600],
      ['tHD', 'hold', 300],
      ['tSD', 'setup', 100],
      ['tSSTART', 'startSetup', 600],
      ['tSSTOP', 'stopSetup', 600],
      ['tIDLE', 'idle', 1300],
    ],
  ],
  ['oled0010', '6800-4', parallel, oled0010Parallel(68)],
  ['oled0010', '8080-8', parallel, oled0010Parallel(80)],
  ['oled0010', 'spi', serial, WINSTAR_SERIAL],
  ['rs0012', '6800-8', parallel, rs0012Parallel(850, 1200)],
  ['rs0012', '8080-4', parallel, rs0012Parallel(500, 1000)],
  ['rs0012', 'spi', serial, WINSTAR_SERIAL],
  [
    'rs0012',
    '6800-8',
    reset,
    [
      ['tRCYC', 'pulse', 2500],
      ['tRECOVERY', 'recovery', 2000],
    ],
  ],
  [
    'rs0012',
    'i2c',
    i2c,
    [
      ['1/fSCL', 'cycle', 2500],
      ['tSU;STA', 'startSetup', 600],
      ['tHD;STA', 'startHold', 600],
      ['tLOW', 'low', 1300],
      ['tHIGH', 'high', 600],
      ['tSU;DAT', 'setup', 100, { low: 5000 }],
      ['tHD;DAT', 'hold', 900, {}, MAX],
      ['tSU;STO', 'stopSetup', 600],
    ],
  ],
];

describe.each(TABLES)('%s on %s', (chip, bus, waveform, figures) => {
  for (const [symbol, name, limit, others = {}, bound] of figures) {
    test(`${symbol}: ${name} is ${bound ?? 'at least'} ${limit} ns${others.read ? ' in a read' : ''}`, () => {
      const at = (timeNs) => play(chip, bus, waveform(bus, { ...others, [name]: timeNs }));
      expect(at(limit)).toEqual([]);
      expect(at(bound === MAX ? limit + 1 : limit - 1)).toEqual([expect.stringContaining(symbol)]);
    });
  }
});

test('the message gives the parameter, the time measured and the time required', () => {
  expect(play('us2066', '6800-8', parallel('6800-8', { pulse: 48 }))).toEqual([
    'PWCSL, the width of a write strobe, was 48 ns at 10.048 µs, and the US2066 needs at least 50 ns; lengthen the strobe',
  ]);
});

test.each([
  ['us2066', 125],
  ['oled0010', 180],
  ['rs0012', 180],
])('%s: read data is there within the access time, and a shorter read is told so', (chip, accessNs) => {
  const bench = createBench({ module: MODULE[chip], bus: '6800-8' }).command(0x85).wait('50us');
  expect(bench.pins({ cs: 0, rw: 1, d: 'z' }).wait(20).pins({ e: 1 }).wait(accessNs).pin('d')).toBe(0x05);
  const at = (pulse) => play(chip, '6800-8', parallel('6800-8', { read: true, pulse })).join();
  expect(at(accessNs)).not.toContain('tACC');
  expect(at(accessNs - 1)).toContain('tACC');
});

test('RS changing within a strobe breaks its set-up time', () => {
  expect(play('oled0010', '6800-8', parallel('6800-8', { setup: -100 }))).toEqual([
    expect.stringMatching(/tAS68.*-100 ns/),
  ]);
});

test('a recording is blamed only for what its sample period cannot explain', () => {
  const at = (pulse) => play('oled0010', '6800-8', parallel('6800-8', { pulse }), { sampleNs: 125 });
  expect(at(126)).toEqual([]);
  expect(at(125)).toEqual([expect.stringContaining('125 ns (± 125 ns)')]);
});

test('a slow I²C clock may change SDA late', () => {
  expect(play('rs0012', 'i2c', i2c('i2c', { high: 5000, low: 5000, hold: 2500 }))).toEqual([]);
});

test("another chip's traffic is not timed", () => {
  const fast = serial('spi', { cycle: 100, setup: 1, hold: 1 }).filter(([, pins]) => !('cs' in pins));
  expect(play('oled0010', 'spi', fast)).toEqual([]);
});

test('a serial host whose pins all start low may raise them together, but not as it ends a frame', () => {
  const leavesReset = [[0, { cs: 1, sclk: 1, sdi: 1 }]];
  expect(play('oled0010', 'spi', leavesReset, { levels: 0 })).toEqual([]);
  const clocked = [[-2000, { sclk: 1 }], [-1000, { sclk: 0 }], ...leavesReset];
  expect(play('oled0010', 'spi', clocked, { levels: 0 })).toContainEqual(expect.stringContaining('tCHS'));
});
