import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { OLED0010, oledSet, rowsOf, startUp, US2066 } from '../../verify/testbenches/fixtures.ts';

/** Four lines that say one, two, three and four. */
function counting() {
  const bench = startUp(createBench({ module: US2066 }));
  for (const [line, word] of ['one', 'two', 'three', 'four'].entries()) bench.command(0x80 + 0x20 * line).text(word);
  return bench;
}

/** What text must be when it cannot be read: � for each cell with a lit dot. */
const blots = ({ pixels }) =>
  [0, 8, 16, 24].map((top) =>
    pixels[0].replace(/.{5}/g, (_, x) =>
      pixels.slice(top, top + 8).some((dots) => dots.slice(x, x + 5).includes('#')) ? '�' : ' ',
    ),
  );

test('text is at full width, with CGRAM characters as ⓪ to ⑦ even when they have no dots', () => {
  const bench = startUp(createBench({ module: OLED0010 })).data(0x00, 0x07, 0x09, 0x41);
  expect(bench.frame().text).toEqual(['⓪⑦①A            ', '                ']);
});

test.each([
  [0x10, ['one', 'two', 'three', 'three']],
  [0x14, ['one', 'two', 'two', 'three']],
  [0x18, ['one', 'one', 'two', 'two']],
  [0x1c, ['one', 'one', 'two', 'three']],
])('a tall line stands in both its rows (command %i)', (layout, rows) => {
  expect(rowsOf(counting().command(0x2a, layout, 0x2c))).toEqual(rows);
});

test.each([
  [4, 'one'],
  [5, `ne${' '.repeat(17)}o`],
  [9, `ne${' '.repeat(17)}o`],
  [48, `${' '.repeat(11)}one`],
])('a cell scrolled by %i dots gives the character at its left edge', (dots, row) => {
  const bench = counting();
  const [before] = bench.frame().pixels.slice(4);
  const { text, pixels } = bench.command(0x2a, 0x80 | dots).frame();
  expect(text[0].trimEnd()).toBe(row);
  expect(pixels[4]).toBe(before.slice(dots) + before.slice(0, dots));
});

test.each([
  ['the cursor', (bench) => bench.command(0x80, 0x0e)],
  ['reverse video', (bench) => bench.command(0x2b)],
])('%s changes the dots and not the text', (_, turnOn) => {
  const bench = counting();
  const [before, after] = [bench.frame(), turnOn(bench).frame()];
  expect(after.text).toEqual(before.text);
  expect(after.pixels).not.toEqual(before.pixels);
});

test('rows that the chip does not light are spaces', () => {
  expect(rowsOf(counting().command(0x20))).toEqual(['one', 'two', 'three', '']);
  expect(rowsOf(counting().command(0x08))).toEqual(['', '', '', '']);
});

test.each([
  ['mirrored', (bench) => bench.command(0x2a, 0x07)],
  ['upside down', (bench) => bench.command(0x2a, 0x04)],
  ['scrambled', (bench) => oledSet(bench, 0xda, 0x00)],
  ['swapped left for right', (bench) => oledSet(bench, 0xda, 0x30)],
  ['of the wrong font width', (bench) => bench.command(0x2a, 0x0d)],
])('a picture that is %s has � in each cell with a lit dot', (_, spoil) => {
  const frame = spoil(counting()).frame();
  expect(frame.text).toEqual(blots(frame));
  expect(frame.text.join('')).toContain('�');
});

test('text never claims what the pins do not confirm', () => {
  const stuckLow = ({ top }) => {
    top.find('us2066.segments.beyond_last_cell').driver.value.term = { op: 'constant', value: 1n };
  };
  const bench = startUp(createBench({ module: US2066, alter: stuckLow })).text('Hi');
  expect(rowsOf(bench)[0]).toBe('');
});

test('a frame shows the last write, wherever in the scan it fell', () => {
  const bench = startUp(createBench({ module: OLED0010 }));
  for (const [row, letter] of [...'abcdefghijklmnopq'].entries()) {
    bench.wait(row * 500_000);
    expect(rowsOf(bench.command(0x80).text(letter))[0]).toBe(letter);
  }
});

test('brightness is (contrast + 1) / 256', () => {
  const bench = counting();
  expect([0x00, 0x7f, 0xff].map((contrast) => oledSet(bench, 0x81, contrast).frame().brightness)).toEqual([
    1 / 256,
    0.5,
    1,
  ]);
});
