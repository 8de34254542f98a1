/** Against the public tables of luma.oled, from Debian's `python3-luma.oled`. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { OLED0010_TABLES } from '../../../rtl/fonts/charmaps.ts';
import { BUILT_IN_FONT, glyphsOf } from '../../../rtl/fonts/font.ts';
import { createBench } from '../../bench/bench.ts';
import { decodeText } from '../decode-text.ts';
import { parseFont } from './parse-font.ts';

const font = parseFont(readFileSync('/usr/lib/python3/dist-packages/luma/oled/const.py', 'utf8'));

/** Python and Pillow unpack the tables, as luma itself does. */
const UNPACK = `
import json
from luma.oled.const import ws0010
from PIL import Image
pictures = [Image.frombytes('1', (800, 20), table) for table in ws0010.FONTDATA['fonts'][:4]]
print(json.dumps([[''.join('#' if p.getpixel((x, y)) else '.' for x in range(800)) for y in range(20)] for p in pictures]))`;
const pictures = JSON.parse(execFileSync('/usr/bin/python3', ['-c', UNPACK], { encoding: 'utf8' }));

const cases = ['oled0010-20x1', 'rs0012-20x1'].flatMap((module) =>
  [0, 1, 2, 3].flatMap((FT) => [8, 10].map((height) => [module, FT, height])),
);

test.each(cases)('%s shows every dot of FT=%i in the font of %i rows', (module, FT, height) => {
  const bench = createBench({ module, font }).wait('500ms');
  bench.command(0x30 | (height === 10 ? 4 : 0) | FT, 0x06, 0x0c);
  if (module.startsWith('rs0012')) bench.command(0x03, 0x2d, 0x0c, 0x00, 0x00);
  for (let cell = 0; cell < 240; cell += 20) {
    bench.command(0x80).data(Array.from({ length: 20 }, (_, at) => 0x10 + cell + at));
    const [left, top] = [(cell % 160) * 5, cell < 160 ? 0 : 10];
    const rowAt = (y) => (y < height ? pictures[FT][top + y].slice(left, left + 100) : '.'.repeat(100));
    expect(bench.frame().pixels).toEqual(Array.from({ length: 11 }, (_, y) => rowAt(y)));
  }
});

const pairs = OLED0010_TABLES.flatMap((table) => {
  const own = glyphsOf(BUILT_IN_FONT, table);
  return glyphsOf(font, table).map((real, code) => ({ real, own: own[code] }));
});

test('the built-in glyphs that reach below row 8 are those of the silicon, and end in the same row', () => {
  const depthOf = (glyph) => Math.max(glyph.findLastIndex(Boolean) + 1, 8);
  expect(pairs.map(({ own }) => depthOf(own))).toEqual(pairs.map(({ real }) => depthOf(real)));
});

test('the manual says how far the built-in font is from the silicon', () => {
  const dotsOff = ({ own, real }) =>
    real.reduce((sum, row, y) => sum + (row ^ (own[y] ?? 0)).toString(2).replaceAll('0', '').length, 0);
  const off = pairs.filter(({ own }) => own.some(Boolean)).map(dotsOff);
  const [same, far] = [off.filter((dots) => dots === 0), off.filter((dots) => dots > 5)];
  const figures = `${off.length}, ${same.length} equal the public table's and ${far.length} are more than 5 dots`;
  expect(readFileSync('docs/fonts.md', 'utf8')).toContain(figures);
});

test('a BDF font in ISO 8859-16 loads', () => {
  const { glyphs } = parseFont(decodeText(readFileSync('../shared/faults/iso8859-16.bdf'), 'font.bdf'));
  expect(glyphs.get('ü')).toEqual([0, 0, 0, 0, 31, 21, 31, 0]);
});
