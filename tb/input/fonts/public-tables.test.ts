/** The two public formats, with made-up dots. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { resultOf, scratchFolder } from '../../cli/fixtures.ts';
import { InputError } from '../input-error.ts';
import { parseFont } from './parse-font.ts';

const rowOf = (table, code, y) => (table * 7 + code * 3 + y * 5 + (code >> 5)) % 32;
const dotsOf = (table, code, y) => rowOf(table, code, y).toString(2).padStart(5, '0');
const glyphOf = (table, code, height) =>
  Array.from({ length: height }, (_, y) => dotsOf(table, code, y).replaceAll('0', '.').replaceAll('1', '#'));
const cellAt = (pixels, column, height) => pixels.slice(0, height).map((row) => row.slice(5 * column, 5 * column + 5));

/** As Python prints bytes. */
function pythonTable(table) {
  let bits = '';
  for (let y = 0; y < 20; y++) {
    for (let cell = 0; cell < 160; cell++) bits += dotsOf(table, 16 + cell + (y < 10 ? 0 : 160), y % 10);
  }
  const named = { 9: '\\t', 10: '\\n', 13: '\\r', 39: "\\'", 92: '\\\\' };
  const spelled = (byte) =>
    named[byte] ?? (byte > 31 && byte < 127 ? String.fromCharCode(byte) : `\\x${byte.toString(16).padStart(2, '0')}`);
  return `    b'${bits.replace(/.{8}/g, (byte) => spelled(Number.parseInt(byte, 2)))}',`;
}

const PYTHON = ["# It's b'data'", 'raise SystemExit', 'fonts = [', ...[0, 1, 2, 3].map(pythonTable), ']'].join('\n');
const cSharp = (letter, table) => {
  const rows = Array.from({ length: 2048 }, (_, at) => `  0b_${dotsOf(table, at >> 3, at & 7)}, // 0b_0000_0001`);
  return [`// A licence`, `static readonly byte[][] bitmapCGROM_${letter} = {`, ...rows, '};'].join('\n');
};

test.each([0, 1, 2, 3])('a Python table gives every row of FT=%i, in both heights', (FT) => {
  const codes = [0x10, 0x41, 0xaf, 0xb0, 0xff];
  const bench = createBench({ module: 'oled0010-20x1', font: parseFont(PYTHON) }).wait('10ms');
  const tall = bench
    .command(0x34 | FT, 0x06, 0x0c)
    .data(codes)
    .frame().pixels;
  expect(codes.map((_, at) => cellAt(tall, at, 11))).toEqual(codes.map((code) => [...glyphOf(FT, code, 10), '.....']));
  const short = bench.command(0x30 | FT).frame().pixels;
  expect(cellAt(short, 4, 10)).toEqual([...glyphOf(FT, 0xff, 8), '.....', '.....']);
});

test('--font may be repeated: each file adds its glyphs, and the last wins', async () => {
  const at = scratchFolder({
    'A.cs': cSharp('A', 0),
    'C.cs': cSharp('C', 2),
    'own.font': `oled-rtl font 1\nB\n${'#####\n'.repeat(8)}`,
    'a.oled': 'module so1602a\ncmd 0C\ntext "AB"',
  });
  const { pixels } = await resultOf(
    'run',
    at('a.oled'),
    ...['C.cs', 'A.cs', 'own.font'].flatMap((file) => ['--font', at(file)]),
  );
  expect([cellAt(pixels, 0, 8), cellAt(pixels, 1, 8)]).toEqual([glyphOf(2, 0x41, 8), Array(8).fill('#####')]);
});

test.each([
  [PYTHON.slice(0, PYTHON.indexOf('\\x', 3000)), '4: this byte string does not end'],
  [PYTHON.replace("    b'", "    b'x"), '4: this byte string has 2001 bytes'],
  [PYTHON.replace("    b'", "    b'\\q"), '4: "\\q" cannot stand in a Python byte string'],
  [PYTHON.replace(pythonTable(3), ''), '6: this file has 3 font tables'],
  [cSharp('B', 1).slice(0, 5000), '2: bitmapCGROM_B has 177 rows of dots, but a ROM has 2048'],
  [cSharp('B', 1).replace('  0b_', '  0b_1'), '3: "0b_100111" is not a row of five dots'],
])('a damaged table names its line and cause: %#', (text, message) => {
  expect(() => parseFont(text, 'table')).toThrow(`table:${message}`);
});

test('whatever is spliced into a table, it loads or is refused in words', () => {
  const splices = fc.tuple(
    fc.constantFrom(PYTHON, cSharp('A', 0)),
    fc.nat(20_000),
    fc.nat(9),
    fc.string({ unit: fc.constantFrom(...'\\x\'"b0_9é\n#/') }),
  );
  const loads = ([text, at, cut, junk]) => {
    try {
      return parseFont(text.slice(0, at) + junk + text.slice(at + cut)).glyphs.size >= 256;
    } catch (error) {
      return error instanceof InputError;
    }
  };
  fc.assert(fc.property(splices, loads), { seed: 1, numRuns: 40 });
});
