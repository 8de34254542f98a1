import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { runScript } from '../../stimulus/script/run-script.ts';

const START = 'module so1602a\ncmd 0C\n';
/** Each text for its time, and the last one to the end. */
const showing = (...parts) =>
  START + parts.map((part) => (/^\d+ms$/.test(part) ? `wait ${part}` : `cmd 01\ntext "${part}"`)).join('\n');
const rowsOf = (script, options) =>
  runScript(script, { screens: true, ...options }).screens.map(({ text }) => text[0].trim());
const missesOf = (script, texts, options) =>
  runScript(script, { expect: texts, ...options }).failures.map(({ message }) => message);

test('a screen stands for 100 ms or is the last, and equal neighbours are one', () => {
  const script = showing('One', '101ms', 'Brief', '95ms', 'One', '200ms', '', '150ms', 'Last');
  const { screens } = runScript(script, { screens: true });
  expect(screens.map(({ text }) => text[0].trim())).toEqual(['One', '', 'Last']);
  expect(screens.map(({ timeNs }) => Math.round(timeNs / 10e6))).toEqual([0, 40, 55]);
  expect(runScript(script)).not.toHaveProperty('screens');
});

test('blinking, fading, the contrast and a redraw make no new screen', () => {
  const redraw = 'repeat 60\ncmd 80\ntext "Hi"\nwait 3ms\nend\n';
  const oled = (bytes) => `cmd 2A 79 ${bytes} 78 28\n`;
  expect(rowsOf(`${START}cmd 0D\ntext "Hi"\nwait 1s\n${oled('81 10')}wait 1s\n${oled('23 30')}wait 1s`)).toEqual([
    'Hi',
  ]);
  expect(rowsOf(`${START}${redraw}cmd 01`)).toEqual(['Hi', '']);
});

test('text that is written after a fade out is never shown', () => {
  const script = `${showing('Hi')}\ncmd 2A 79 23 20 78 28\nwait 2s\ncmd 01\ntext "Secret"`;
  expect(rowsOf(script)).toEqual(['Hi', '']);
});

test('the screens are the pictures that whole frames showed for 100 ms', () => {
  const pauses = fc.constantFrom(0, 3, 40, 70, 135, 220);
  const acts = fc.constantFrom('a', 'b', 0x01, 0x02, 0x08, 0x0c, 0x0e, 0x18, 0x80);
  const property = fc.property(fc.array(fc.tuple(acts, pauses), { minLength: 3, maxLength: 8 }), (steps) => {
    const oled = createBench({ module: 'so1602a', screens: true }).command(0x0c);
    const runs = [];
    oled.glass.watch(({ pixels }, timeNs) => {
      if (`${runs.at(-1)?.pixels}` !== `${pixels}`) runs.push({ pixels, fromNs: timeNs });
      runs.at(-1).heldNs = timeNs - runs.at(-1).fromNs;
    });
    for (const [act, ms] of steps) (typeof act === 'string' ? oled.text(act) : oled.command(act)).wait(ms * 1e6);
    const { screens } = oled.finish();
    fc.pre(runs.every(({ heldNs }) => heldNs < 75e6 || heldNs > 105e6));
    const held = runs
      .filter(({ heldNs }, at) => heldNs > 100e6 || at === runs.length - 1)
      .map(({ pixels }) => `${pixels}`);
    expect(screens.map(({ pixels }) => `${pixels}`)).toEqual(held.filter((pixels, at) => pixels !== held[at - 1]));
  });
  fc.assert(property, { numRuns: process.env.DEEP ? 2000 : 20, seed: 2066 });
});

const MENU = showing('Tank 1', '200ms', 'Saving', '50ms', 'Pump on, tank 2', '200ms', 'Bye');

test('texts are served in order, and one screen may serve several', () => {
  expect(missesOf(MENU, ['Tank', 'tank 2', 'Pump', 'Bye'])).toEqual([]);
  expect(missesOf(MENU, ['Bye', 'Tank 1'])).toEqual([
    expect.stringMatching(/^no screen shows "Tank 1" after "Bye" at /),
  ]);
  expect(missesOf(MENU, ['Tank', 'Never', 'Pump'])).toEqual([expect.stringContaining('"Never"')]);
});

test('a miss fails the run at the time of the nearest screen, and shows it', () => {
  const { ok, failures, screens } = runScript(MENU, { expect: ['Pump off'], screens: true });
  const message = expect.stringMatching(
    /^no screen shows "Pump off"; the nearest, at .*, has row 1 "Pump on, tank 2 "/,
  );
  expect([ok, failures]).toEqual([false, [{ timeNs: screens[1].timeNs, message }]]);
  expect(missesOf(MENU, ['Saving'])[0]).toMatch(/it stood for only 50\.\d+ ms at .*, and a screen needs 100 ms/);
  expect(missesOf(MENU, ['x'.repeat(17)])[0]).toContain('longer than a row of 16');
  expect(() => missesOf(MENU, [''])).toThrow('is empty');
});

test('a text matches the look-alike that the ROM has for it, but no mirrored glass', () => {
  expect(missesOf(`${START}cmd 2A 72\ndata 00\ncmd 28\ntext "5 \u00b5s"`, ['5 \u03bcs', '5 \u00b5s'])).toEqual([]);
  expect(missesOf('module nhd-0216cw\ncmd 0C\ntext "Hi"', ['Hi'])).toHaveLength(1);
});

test('after a restart only the second run serves a text', () => {
  const script = 'module oled0010-16x2\nwait 500ms\ncmd 38 06 0C 01\ntext "0123456789"\nwait 200ms';
  expect(missesOf(script, ['0123456789'])).toEqual([]);
  expect(missesOf(script, ['0123456789'], { corners: ['restart'] })).toHaveLength(1);
  expect(missesOf(`${START}cmd 01\ntext "Hi"`, ['Hi'], { corners: ['restart'] })).toEqual([]);
});

test('a bench throws as it finishes without an expected text', () => {
  const hello = (text) =>
    createBench({ module: 'so1602a', expect: [text] })
      .command(0x0c)
      .text('Hello');
  expect(hello('Hello').finish().text[0]).toContain('Hello');
  expect(() => hello('Hallo').finish()).toThrow('no screen shows "Hallo"');
});

test('glass of two sizes on one board has its own screens', () => {
  const script = 'cmd 0C\ntext "0123456789ABCDEFGHIJ"';
  const rows = ['so1602a', 'so2002a'].map((module) => rowsOf(script, { module }).at(-1));
  expect(rows).toEqual(['0123456789ABCDEF', '0123456789ABCDEFGHIJ']);
});
