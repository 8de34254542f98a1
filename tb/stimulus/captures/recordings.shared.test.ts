import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parsePinMap } from '../pin-map.ts';
import { runScript } from '../script/run-script.ts';
import { captureOf, replayOf } from './capture-fixtures.ts';

const SHARED = join(import.meta.dirname, '../../../../shared');
const read = (...path) => readFileSync(join(SHARED, ...path));
const rowsOf = ({ text }) => text.map((row) => row.trimEnd());
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const inEachFormat = (name, ...rest) => ['sr', 'vcd', 'csv'].map((format) => [`${name}.${format}`, ...rest]);

test.each([
  ...inEachFormat('hd44780-test_204', 'oled0010-20x4', [
    `0123456789!'"$%&/()=`,
    'abcdefghijklmnopqrst',
    'uvwxyzABCDEFGHIJKLMN',
    'OPQRSTUVWXYZ,;.:-_+*',
  ]),
  ...inEachFormat('hd44780-customcharacter', 'oled0010-16x2', ['I ⓪ Arduino! ①', '    ③']),
  ['hd44780-reset-init-hello.sr', 'oled0010-16x2', ['Hello LCD', '']],
  ['hd44780-blink.sr', 'oled0010-16x2', ['', '']],
  [
    'roland-d550.csv',
    'oled0010-40x2',
    ['I-47 Secret Life           U: by  D-50', '  DUAL   SP C4   Bal 39    L: COMMAND'],
  ],
])('%s shows its text, and so does the script made from it', (name, module, rows) => {
  const { result, script } = replayOf(read('captures', name), { module });
  expect(rowsOf(result)).toEqual(rows);
  expect(codesOf(result).includes('nothing-shown')).toBe(rows.join('') === '');
  // That host lowers RS while E is high. In the others, E is a few samples wide, which is no fault.
  expect(codesOf(result).includes('bus-timing')).toBe(name.includes('hello'));
  expect(runScript(script).pixels).toEqual(result.pixels);
});

test('hd44780-font.sr shows the codes F0 to FF, then the custom characters twice', () => {
  const { result } = replayOf(read('captures', 'hd44780-font.sr'), { module: 'oled0010-16x2' });
  const expected = runScript(
    'module oled0010-16x2\ncmd 38 06 0C\ndata F0 F1 F2 F3 F4 F5 F6 F7 F8 F9 FA FB FC FD FE FF',
  );
  expect(result.text).toEqual([expected.text[0], '⓪①②③④⑤⑥⑦'.repeat(2)]);
});

test("ssd1306-i2c.sr, another chip's traffic, ends cleanly with diagnostics", () => {
  const { result } = replayOf(read('captures', 'ssd1306-i2c.sr'), { module: 'so1602a' });
  expect(codesOf(result)).toEqual(expect.arrayContaining(['nothing-shown', 'partial-frame']));
  // Its scan of the bus finds the chip.
  expect(codesOf(result)).not.toContain('no-acknowledge');
  expect(codesOf(result)).not.toContain('bus-contention');
});

const FORMATS = readdirSync(join(SHARED, 'formats')).filter((name) => /\.(vcd|csv|sr)$/.test(name));

test.each(FORMATS)('%s is read to its end, on every channel', (name) => {
  const capture = captureOf(read('formats', name));
  const taps = capture.channels.map(({ signal }, index) => ({ signal, bit: 0, pin: 1 << (index % 16) }));
  const samples = Array.from(capture.samples(taps, 0));
  expect(samples.length).toBeGreaterThan(2);
  expect(samples.at(-1).brokenLine).toBeUndefined();
});

test.each(FORMATS.filter((name) => !name.includes('ds1307')))('%s gets a list of its channels', (name) => {
  const [{ name: channel }] = captureOf(read('formats', name)).channels.toSorted(
    (a, b) => a.scope.length - b.scope.length,
  );
  expect(() => replayOf(read('formats', name))).toThrow(/give --map .* The channels are: /);
  expect(() => replayOf(read('formats', name))).toThrow(channel);
});

test("a clock chip's I²C traffic needs no map, and is not for the display", () => {
  const { result } = replayOf(read('formats', 'sigrok-v1-ds1307.sr'));
  expect(result.diagnostics).toContainEqual(
    expect.objectContaining({ message: expect.stringContaining('acknowledges at 68h') }),
  );
});

test("simavr's dump replays once its port is mapped", () => {
  const { result } = replayOf(
    read('formats', 'simavr-hd44780-8bit.vcd'),
    { module: 'oled0010-16x2' },
    parsePinMap('d=PORTD'),
  );
  expect(rowsOf(result)).toEqual(['simavr', '']);
});
