// The judges must be able to fail, and a failure must leave something that runs.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { constant } from '../../../sim/index.ts';
import { readVcd } from '../../../sim/testing/read-vcd.ts';
import { createBench } from '../../bench/bench.ts';
import { resultOf } from '../../cli/fixtures.ts';
import { runScript } from '../../stimulus/script/run-script.ts';
import { play, programs, toScript, verify, watchInvariants } from '../../testing.ts';
import { ASSERTED_INVARIANTS } from './assertions.ts';
import { CheckedBench } from './checked-bench.ts';

const directory = mkdtempSync(join(tmpdir(), 'oled-rtl-'));
afterAll(() => rmSync(directory, { recursive: true }));

const MODULE = 'oled0010-40x2';
const BUS = '6800-8';

/** An alteration that ties a wire of the board to a constant. */
const tie = (path, level) => (design) => {
  const wire = design.top.find(path);
  wire.driver.value = constant(level, wire.width);
};

test('a failure shrinks to a VCD, and to a script that fails on the faulty chip alone', async () => {
  const alter = tie('chip_levels', 0);
  const property = {
    name: 'reads as zeros',
    cases: programs(MODULE, BUS),
    check: (program, lab) => play(lab.open({ ...program, alter }), program.steps),
  };
  expect(() => verify(property, { directory })).toThrow(/reference model gives[\s\S]*reads-as-zeros\.oled/);

  const script = readFileSync(join(directory, 'reads-as-zeros.oled'), 'utf8');
  expect(script.split('\n').filter((line) => /^(cmd|data|read)/.test(line)).length).toBeLessThan(8);
  expect([runScript(script, { alter }).ok, runScript(script).ok]).toEqual([false, true]);
  const { traces } = await readVcd(readFileSync(join(directory, 'reads-as-zeros.vcd')));
  expect(traces['pins.e'].changes.length).toBeGreaterThan(2);
});

test('a late failure leaves a small VCD and a view of it, a VCD of the whole run, and a script that says why', async () => {
  let failedNs = 0;
  const check = (_, lab) => {
    const bench = lab.open({ module: MODULE });
    lab.open({ module: 'so1602a' }).command(0x0c);
    bench.wait('500ms').command(0x38, 0x06, 0x0c).text('Hi').wait('40ms').frame();
    failedNs = bench.timeNs;
    throw new Error('wanted "Ho"\nbut got "Hi"');
  };
  const stem = join(directory, 'greets');
  expect(() => verify({ name: 'greets', cases: fc.constant(0), check }, { directory })).toThrow(`gtkwave ${stem}.gtkw`);
  const [script, view, overview] = ['oled', 'gtkw', 'overview.gtkw'].map((end) =>
    readFileSync(`${stem}.${end}`, 'utf8'),
  );
  expect(script).toMatch(
    /^# greets\n# wanted "Ho"\n# but got "Hi"\n# It failed at 5\d\d\.\d+ ms.*\n# This script passes/,
  );
  expect(script).toContain(`module ${MODULE}`);
  for (const text of [view, overview])
    expect(text).toMatch(new RegExp(` -1 ${failedNs} .*\n.* Afailed: wanted "Ho" *\n`));
  expect(failedNs - Number(/\[timestart\] (\d+)/.exec(view)[1])).toBeLessThan(12e6);

  const [close, whole] = ['vcd', 'overview.vcd'].map((end) => readFileSync(`${stem}.${end}`));
  expect([close.length < 2e6, whole.length < 1e5]).toEqual([true, true]);
  expect((await readVcd(close)).endNs).toBeGreaterThan(failedNs);
  const replayed = await resultOf('replay', `${stem}.overview.vcd`);
  expect(replayed.text[0].trim()).toBe('Hi');
});

test('a wrong dot ends the script with the `expect` that shows it', () => {
  const bench = new CheckedBench({ module: MODULE, alter: tie('com', 0) }).command(0x06, 0x0c).text('E');
  expect(() => bench.frame()).toThrow('Row 0 of the dots');
  expect(bench.script).toMatch(/expect dots 0 0 "#####\.+"\n$/);
  expect(runScript(bench.script).ok).toBe(true);
});

test('a broken invariant is named', () => {
  const bench = createBench({ module: MODULE, alter: tie('oled0010.com', 0b11) });
  watchInvariants(bench);
  expect(() => bench.wait('1ms')).toThrow('at most one COM');
});

test('the invariants that are assertions are covered on a bench that was built without them', () => {
  const bench = createBench({ module: MODULE });
  const { covered } = watchInvariants(bench);
  bench.command(0x0c).wait('30ms').readStatus();
  expect([...covered]).toEqual(expect.arrayContaining(ASSERTED_INVARIANTS));
});

test('a property that holds still fails if it misses a goal', () => {
  const property = { name: 'idle', cases: fc.nat(), goals: ['here', 'there'], check: (_, lab) => lab.reach('here') };
  expect(() => verify(property)).toThrow('never reached: there');
  expect(verify({ ...property, goals: ['here'], runs: 7 })).toEqual(new Map([['here', 7]]));
});

test.for(['i2c', 'spi', '6800-4'])('a program on %s and its script do the same', (bus) => {
  const [program] = fc.sample(programs('rs0012-40x2', bus), { seed: 1, numRuns: 1 });
  const result = play(createBench(program), program.steps).finish();
  const { pixels, reads, timeNs } = runScript(toScript(program));
  expect(result).toMatchObject({ pixels, reads, timeNs });
});

test('polls, supplies and pacing reach the script, and the checks go on after them', () => {
  const bench = new CheckedBench({ module: MODULE }).poll().command(0x06, 0x0c).text('on');
  bench.pace = false;
  bench.power('vdd', false).wait('1ms').power('vdd', true).wait('20ms').command(0x06, 0x0c).text('"again"');
  expect(bench.frame().text[0].trimEnd()).toBe('"again"');
  expect(runScript(bench.script).ok).toBe(true);
});

test('a bench with a backpack is checked, and its script has the whole set-up', () => {
  const options = { module: MODULE, backpack: 0x27, io: '5V' };
  const drive = (bench) => bench.wait('20ms').nibble(2).command(0x28, 0x06, 0x0c, 0x80).text('Eh').poll();
  const bench = drive(new CheckedBench(options));
  expect(bench.command(0x80).readData(2)).toEqual([0x45, 0x68]);
  expect(bench.frame().text[0].trimEnd()).toBe('Eh');
  expect(bench.script).toContain('backpack 27\nio 5V\n');
  expect(runScript(bench.script).ok).toBe(true);
  expect(() => drive(new CheckedBench({ ...options, alter: tie('oled0010.com', 0) })).frame()).toThrow('invariant');
});

test('an asynchronous check is awaited, shrunk, and leaves its evidence', async () => {
  const property = (limit) => ({
    name: 'late',
    cases: fc.integer({ min: 0x20, max: 0x7f }),
    runs: 10,
    goals: ['after the pause'],
    async check(code, lab) {
      const bench = lab.open({ module: MODULE }).command(0x06);
      await new Promise(setImmediate);
      bench.data(code);
      lab.reach('after the pause');
      if (code > limit) throw new Error('too high');
    },
  });
  expect((await verify(property(0x7f))).get('after the pause')).toBe(10);
  await expect(verify(property(0x40), { directory })).rejects.toThrow(/Counterexample: \[65\][\s\S]*too high/);
  expect(readFileSync(join(directory, 'late.oled'), 'utf8')).toMatch(
    /^# late\n# too high\n# It failed at [\s\S]*^data 41$/m,
  );
});

test('a promise that is rejected only the first time still fails, and so does a property with no runs', async () => {
  let calls = 0;
  const flaky = {
    name: 'flaky',
    cases: fc.nat(),
    check: () => (calls++ ? undefined : Promise.reject(new Error('once'))),
  };
  await expect(verify(flaky)).rejects.toThrow('once');
  expect(() => verify({ ...flaky, runs: 0 })).toThrow('would never be checked');
});
