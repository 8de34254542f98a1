import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { takeAll } from '../../bench/steps.ts';
import { Run } from '../run.ts';
import { scriptInput } from '../script/script-input.ts';
import { Check } from './check.ts';
import { checkCorners } from './check-corners.ts';
import { CUTS, Cuts } from './cuts.ts';
import { Reruns } from './reruns.ts';
import { Trials } from './trials.ts';

const options = { module: 'oled0010-16x2', bus: '6800-4' };
const resync = (oled) => [0, 0, 0, 0, 0, 2].reduce((_, nibble) => oled.nibble(nibble), oled);
const START_UP = [0x28, 0x08, 0x17, 0x01, 0x02, 0x06, 0x0c];
const sound = (oled) => resync(oled.wait('500ms')).command(START_UP).text('Hi');

function failuresOf(driver, more = {}) {
  try {
    return checkCorners(driver, { ...options, ...more }).corners.filter(({ ok }) => !ok);
  } catch (error) {
    if (!error.result) throw error;
    return error.result.corners.filter(({ ok }) => !ok);
  }
}
const namesOf = (driver, more) => failuresOf(driver, more).map(({ name }) => name);

test('a sound driver passes, synchronous or not', async () => {
  const result = checkCorners(sound, { ...options, strict: true });
  expect(result.corners).toHaveLength(8);
  expect(result.corners[1].cuts).toEqual({ unit: 'strobe', total: 24, tried: 24, failed: 0 });
  expect(await checkCorners(async (oled) => sound(await Promise.resolve(oled)), options)).toEqual(result);
});

test.each([
  ['random-ram', (oled) => sound(oled).data(0x09)],
  ['four-zeros', (oled) => sound(oled).command(0x40).data(0, 0, 1, 2, 3, 4, 5, 6).command(0x82).data(0x08)],
  ['rows-swap', (oled) => sound(oled).command(0x20, 0x28)],
  ['slow-clear worst-case', (oled) => Object.assign(sound(oled), { pace: false }).command(0x01, 0x02).text('A')],
])('%s alone breaks its own driver', (names, driver) => {
  expect(namesOf(driver).join(' ')).toBe(names);
});

test('the cure of four-zeros names the address command that mends it', () => {
  const driver = (cure) => (oled) =>
    sound(oled).command(0x48).data(0x10, 0).command(cure).data(1, 2, 3, 4, 5, 6).command(0x82).data(1);
  expect(failuresOf(driver([]))[0].cure).toContain('here 4Ah before 01h');
  expect(namesOf(driver([0x4a]))).toEqual([]);
});

test('a start-up with no resynchronisation throws, with the glass, the reason and the way to repeat it', async () => {
  const lcd = (oled) => oled.wait('500ms').command(0x33, 0x32, 0x28, 0x0c, 0x01, 0x06).text('Hi');
  const message = /interrupted:1 changes the picture: reset after 20h.*\|.*Cure: .*'interrupted:1'/s;
  const bare = (oled) => oled.wait('500ms').nibble(2).command(0x28, 0x01, 0x02, 0x06, 0x0c).text('Hi');
  expect(() => checkCorners(bare, options)).toThrow(message);
  await expect(checkCorners(async (oled) => lcd(oled), options)).rejects.toThrow('changes the picture');
});

test('a corner that was never seen fails only a strict check', () => {
  const hasty = (oled) => Object.assign(sound(oled), { pace: false }).command(0x01).wait('2ms').command(0x02).text('A');
  expect(checkCorners(hasty, options).corners.at(-1)).toMatchObject({ name: 'worst-case', seen: false, ok: false });
  expect(() => checkCorners(hasty, { ...options, strict: true })).toThrow('worst-case changes the picture');
});

test('the phase of blinking and fading does not count, but the brightness does', () => {
  const newhaven = { module: 'nhd-0420cw', bus: '6800-8' };
  const lit = (oled) => oled.command(0x78, 0x78, 0x2a, 0x08, 0x06, 0x28, 0x01, 0x0d).text('Hi');
  const fade = (oled) => oled.command(0x2a, 0x79, 0x23, 0x30, 0x78, 0x28).wait('777ms');
  expect(namesOf((oled) => fade(lit(oled.reset())), newhaven)).toEqual([]);
  const unguarded = (oled) => oled.command(0x30).command(0x78, 0x2a, 0x06, 0x28, 0x01, 0x0c).text('Hi');
  // A cut after 81h makes 30h the contrast, which this driver sets only when it finds the bench cold.
  const dimmed = (oled) =>
    oled.timeNs > 0 ? unguarded(oled) : unguarded(oled).command(0x2a, 0x79, 0x81, 0x7f, 0x78, 0x28);
  expect(failuresOf(dimmed, newhaven)).toMatchObject([{ repeat: 'interrupted:12', brightness: 0x31 / 256 }]);
});

test('a driver that sends nothing fails, and so does one that throws in a corner', () => {
  expect(() => checkCorners(() => {}, options)).toThrow('no byte reached the module');
  const picky = (oled) => (oled.timeNs > 0 ? expect.fail('warm') : sound(oled));
  expect(failuresOf(picky)[0]).toMatchObject({ name: 'restart', why: expect.stringContaining('stopped with: warm') });
});

test('a long run is cut at each of its first strobes, and at a sample of the rest that is always the same', () => {
  const [counts, again] = [0, 1].map(() => {
    const oled = createBench({ ...options, isBare: true, pace: false });
    const cuts = new Cuts(oled.board);
    oled.data(new Array(5000).fill(0x41));
    return cuts.inOrder.map(({ count }) => count);
  });
  expect([new Set(counts).size, counts[CUTS.first - 1]]).toEqual([CUTS.first + CUTS.sampled, CUTS.first]);
  expect(counts.filter((count) => count > 6000).length / CUTS.sampled).toBeCloseTo(0.5, 0);
  expect(again).toEqual(counts);
});

test('the writes after a long poll are all cut', () => {
  const oled = createBench({ ...options, isBare: true });
  const cuts = new Cuts(oled.board);
  oled.wait('20ms').nibble(2).command(0x01).poll().text('Hi');
  expect(cuts.total).toBeGreaterThan(5 * CUTS.first);
  expect(cuts.inOrder.slice(-4).map(({ count }) => cuts.total - count)).toEqual([3, 2, 1, 0]);
});

test('a program runs again only when the module answers as it has not before', () => {
  const setup = { ...options, bus: '6800-8' };
  let runs = 0;
  const driver = (oled) => {
    runs++;
    const [address] = oled.wait('20ms').readStatus();
    oled.command(0x38, 0x06, 0x0c, 0x01, 0x02).text(address === 0 ? 'cold' : 'warm');
  };
  const oled = createBench(setup);
  const cuts = new Cuts(oled.board);
  driver(oled);
  const input = { options: setup, host: 'program', start: (bench) => ({ steps: () => [driver(bench)] }) };
  const trials = new Trials(input, new Reruns(input), { earlier: [] }, 0);
  const shown = cuts.inOrder.map(({ snapshot }) => takeAll(trials.run({ resetAt: snapshot })).frame.text[0].trim());
  expect(shown.join(' ')).toBe(`${'cold '.repeat(6)}warm warm warm warm`);
  expect(runs).toBe(1 + 5);
});

test('a corner that spoils only an early screen fails, and shows both', () => {
  const driver = (oled) => sound(oled).data(0x09).wait('150ms').command(0x01, 0x02).text('Bye');
  const [{ name, text, missed }, ...others] = failuresOf(driver);
  expect([name, text[0].trim(), others]).toEqual(['random-ram', 'Bye', []]);
  expect([missed.meant.text[0].trim(), missed.shown.text[0].trim()]).toEqual(['Hi①', 'Hi①']);
  expect(missed.shown.pixels).not.toEqual(missed.meant.pixels);
  expect(() => checkCorners(driver, options)).toThrow('random-ram changes the screen of 5');
  expect(namesOf((oled) => sound(oled).data(0x09).wait('50ms').command(0x01, 0x02).text('Bye'))).toEqual([]);
});

test('a restart that spoils only an early screen is told why, and its repeat warns', () => {
  const driver = (oled) =>
    oled
      .wait('500ms')
      .command(0x38, 0x17, 0x06, 0x01, 0x0c)
      .text('Title')
      .wait('150ms')
      .command(0x01, 0x02)
      .text('Menu');
  const [restart] = failuresOf(driver, { bus: '6800-8' });
  expect(restart).toMatchObject({ repeat: 'restart', why: expect.stringContaining('AC keeps its old value') });
  expect(restart.missed.shown.text[0]).toBe('    Title       ');
  const oled = createBench({ ...options, bus: '6800-8', corners: ['restart'] });
  oled.boot(driver);
  expect(oled.finish().diagnostics.at(-1).message).toMatch(/^the screen at .* is not the one of power-on/);
});

test('a corner of the part is tried after a restart, but is not blamed for what every part does then', () => {
  const repeatsOf = (driver) => failuresOf(driver).map(({ repeat }) => repeat);
  const nibbles = (oled) => [3, 3, 3, 3, 2].reduce((_, nibble) => oled.nibble(nibble), oled.wait('500ms'));
  expect(repeatsOf((oled) => nibbles(oled).command(0x28, 0x0c, 0x01, 0x06, 0x02).text('A'))).toEqual([
    'restart,rows-swap',
  ]);
  const uncleared = (oled) => resync(oled.wait('500ms')).command(0x28, 0x17, 0x02, 0x06, 0x0c).text('Hi');
  expect(repeatsOf(uncleared)).toEqual(['restart', 'interrupted:1']);
});

test('a warning of the ordinary run fails the check, and no corner is blamed', () => {
  const mirrored = (oled) => oled.reset().command(0x01, 0x0c).text('Hi').data(0x00);
  expect(() => checkCorners(mirrored, { module: 'nhd-0216cw' })).toThrow(/^picture-remapped: (?!.*The corner)/s);
  expect(() => checkCorners(sound, { ...options, expect: ['Ho'] })).toThrow('no screen shows "Ho"');
});

test('the short cuts count the screens of every cut as whole runs do', () => {
  const setup = { module: 'so1602a' };
  const lines = [
    'cmd 01 0C',
    'text "A"',
    'wait 120ms',
    'cmd 2A 06 28',
    'cmd 78 78 28 01 0C',
    'text "B"',
    'wait 120ms',
    'cmd 01',
  ];
  const input = scriptInput({ text: lines.join('\n') }, setup);
  for (const host of ['script', 'program']) {
    const run = new Run({ ...input, host });
    const check = new Check(run);
    run.toEnd();
    takeAll(check.steps());
    const { total, failed } = check.corners[1].cuts;
    const slowly = Array.from({ length: total }, (_, at) => new Run(input, { corners: [`interrupted:${at + 1}`] }));
    expect(failed).toBe(slowly.filter((one) => one.toEnd() && one.bench.firstBoot.diagnosis).length);
    expect([failed > 0, check.corners[1].text[0].trim()]).toEqual([true, '']);
  }
});
