/** Random hosts drive our bench, whose monitors judge them, and then the models in both simulators. */
import { beforeAll, describe, expect, test } from 'vitest';
import { Rng } from '../../../../sim/testing/rng.ts';
import { createBench } from '../../../bench/bench.ts';
import { formatTime } from '../../../input/quantities.ts';
import { I2C, PARALLEL, RESET, SERIAL, STROBE } from '../../../observe/monitors/bus/intervals.ts';
import { replayOf } from '../../../stimulus/captures/capture-fixtures.ts';
import { Workspace } from '../../../verify/workspace.ts';
import { RandomHost } from './host-fixtures.ts';
import { hexOf, SIMULATORS, writeRig } from './rig-fixtures.ts';

const SETUPS = [
  { module: 'nhd-0420cw', bus: '6800-8', corners: ['worst-case'] },
  { module: 'nhd-0420cw', bus: '8080-4' },
  { module: { like: 'nhd-0420cw', name: 'my panel (2)', columns: 12, rows: 3 }, bus: 'spi' },
  { module: 'nhd-0420cw', bus: 'i2c', address: 0x3d },
  { module: 'oled0010-16x2', bus: '6800-4', corners: ['four-zeros', 'slow-clear', 'floating-high'] },
  { module: 'oled0010-16x2', bus: 'spi' },
  { module: 'oled0010-16x2', backpack: '3F:d=0-3,rs=4,rw=5,e=6' },
  { module: 'rs0012-16x2', bus: '8080-8' },
  { module: 'rs0012-16x2', bus: 'i2c' },
];
const SEEDS = process.env.DEEP ? { icarus: 6, verilator: 36 } : { icarus: 2, verilator: 8 };
const CODES = /^(bus-timing|bus-contention|write-while-busy|partial-frame)$/;

const workspace = new Workspace('hdl/model-agreement');
const seedsOf = (simulator) => Array.from({ length: SEEDS[simulator] }, (_, seed) => seed);
const isSound = (seed) => seed % 4 === 0;

/** What the monitors say before the run's end, which a simulation does not have; and the result. */
function onOurBench(at, seed) {
  const bench = createBench(SETUPS[at]);
  const host = new RandomHost(bench.board, new Rng(100 * seed + at), !isSound(seed));
  host.run();
  const diagnostics = structuredClone(bench.diagnostics.all.filter(({ code }) => CODES.test(code)));
  return { steps: host.steps, diagnostics, result: bench.finish() };
}

/** What both must say of a cause: for a time that is broken, also its symbol, its meaning and its first measure. */
const kindOf = ({ severity, code, message }) =>
  `${severity} ${code} ${code === 'bus-timing' ? message.split(', was')[0] : ''}`;
const measureOf = ({ message }) =>
  /was (-?[\d.]+ \S*s)/.exec(message)[1].replace(/^(-?\d+) ns/, (_, ns) => formatTime(+ns));
const warningsIn = (output) => Number(/^warnings (\d+)/m.exec(output)[1]);

function expectAgreement(output, diagnostics, { backpack }, label) {
  const lines = [...output.matchAll(/rig\.lcd (warning|note) (\S+) at (\d+) ns: (.*)/g)];
  const all = lines.map(([, severity, code, timeNs, message]) => ({ severity, code, timeNs: +timeNs, message }));
  const printed = all.filter(({ code }) => code !== 'picture-remapped');
  const expected = diagnostics.flatMap((entry) => Array(Math.min(entry.count, 3)).fill(kindOf(entry)));
  expect(printed.map(kindOf).sort(), label).toEqual(expected.sort());

  const warnings = diagnostics.reduce((sum, { severity, count }) => sum + (severity === 'warning' ? count : 0), 0);
  expect(warningsIn(output), label).toBe(warnings + all.length - printed.length);

  for (const entry of diagnostics.filter(({ code }) => code === 'bus-timing')) {
    const first = printed.find((line) => kindOf(line) === kindOf(entry));
    expect(measureOf(first), label).toBe(measureOf(entry));
    // A backpack's port moves a few ticks after SCL.
    expect(Math.abs(first.timeNs - entry.timeNs), label).toBeLessThanOrEqual(backpack ? 3 : 0);
  }
}

const gistOf = ({ module, bus, pixels, diagnostics }) => [module, bus, pixels, diagnostics.map(({ code }) => code)];

beforeAll(() => {
  for (const [at, options] of SETUPS.entries()) writeRig(workspace, options, at);
});

describe.each(Object.entries(SIMULATORS))('in %s', (simulator, commandsFor) => {
  beforeAll(async () => {
    for (const at of SETUPS.keys()) await workspace.run(...commandsFor(at).translate);
  });

  test.each(SETUPS)('$module $bus says what the monitors say, and its pins replay with no options', async (options) => {
    const at = SETUPS.indexOf(options);
    const { build, run } = commandsFor(at);
    if (build) await workspace.run(...build);
    for (const seed of seedsOf(simulator)) {
      const label = `rig${at}-seed${seed}`;
      const { steps, diagnostics, result } = onOurBench(at, seed);
      workspace.write(`${label}.hex`, hexOf(steps));
      const output = await workspace.run(...run, `+steps=${label}.hex`, `+oled_pins=${label}.vcd`);
      expectAgreement(output, diagnostics, options, label);
      if (!isSound(seed)) continue;
      expect(warningsIn(output), label).toBe(0);
      expect(gistOf(replayOf(workspace.read(`${label}.vcd`)).result), label).toEqual(gistOf(result));
    }
  });
});

test('the faulty hosts break every kind of figure, and meet every code', () => {
  const raised = SETUPS.flatMap((_, at) => seedsOf('verilator').flatMap((seed) => onOurBench(at, seed).diagnostics));
  const intervals = [I2C, PARALLEL, RESET, SERIAL, STROBE.read, STROBE.write].flatMap(Object.values);
  expect(intervals.filter(([what]) => !raised.some(({ message }) => message.includes(`, ${what}, `)))).toEqual([]);
  expect(new Set(raised.map(({ code }) => code)).size).toBe(4);
});
