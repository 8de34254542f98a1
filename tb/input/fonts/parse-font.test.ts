import { describe, expect, test } from 'vitest';
import { BUILT_IN_FONT, glyphsOf, romImage } from '../../../rtl/fonts/font.ts';
import { LIMITS } from '../limits.ts';
import { parseFont } from './parse-font.ts';

const rowsAt = (font, table, code) => [...romImage(font, [table]).slice(code * 8, code * 8 + 8)];

describe('glyph sheets', () => {
  // Every later release must read this file the same way.
  const VERSION_1 = `// A comment may come first.
oled-rtl font 1

A     é=ア  U+0023 us2066-a:95
#.... ....# #####  .#.#.
.#... ...#. .....  .....
..#.. ..#.. .....  .....
...#. .#... .....  .....
....# #.... .....  .....
..... ..... .....  .....
..... ..... .....  .....
##... ...## .....  #####

// Seven rows leave the cursor row dark.
µ     =     .     us2066-b:41
..... ..... ..... #...#
..... ..... ..... #...#
..... ..... ..... #...#
..... ..... ..... #...#
..... ..... ..... #...#
..... ..... ..... #...#
..... ..... ..... #...#
`;

  test('a version 1 file gives glyphs by character, alias, code point and cell', () => {
    const font = parseFont(VERSION_1);
    expect(rowsAt(font, 'us2066-a', 0x41)).toEqual([16, 8, 4, 2, 1, 0, 0, 24]);
    expect(rowsAt(font, 'us2066-a', 0xa5)).toEqual([1, 2, 4, 8, 16, 0, 0, 3]);
    expect(rowsAt(font, 'oled0010-ft0', 0xb1)).toEqual([1, 2, 4, 8, 16, 0, 0, 3]);
    expect(rowsAt(font, 'us2066-a', 0x23)).toEqual([31, 0, 0, 0, 0, 0, 0, 0]);
    expect(rowsAt(font, 'us2066-a', 0x95)).toEqual([10, 0, 0, 0, 0, 0, 0, 31]);
    expect(rowsAt(font, 'us2066-a', 0x3d)).toEqual([0, 0, 0, 0, 0, 0, 0, 0]);
  });

  test('a cell wins over its character', () => {
    expect(rowsAt(parseFont(VERSION_1), 'us2066-b', 0x41)).toEqual([17, 17, 17, 17, 17, 17, 17, 0]);
  });

  test('a glyph serves the other spellings of its character', () => {
    expect(rowsAt(parseFont(VERSION_1), 'us2066-c', 0xb1)).toEqual([1, 2, 4, 8, 16, 0, 0, 3]);
    expect(rowsAt(parseFont(VERSION_1), 'us2066-a', 0x8f)).toEqual([0, 0, 0, 0, 0, 0, 0, 0]);
  });

  test('glyphs that the file lacks are the built-in ones', () => {
    expect(rowsAt(parseFont(VERSION_1), 'us2066-a', 0x42)).toEqual(rowsAt(BUILT_IN_FONT, 'us2066-a', 0x42));
  });

  test.each([
    ['CRLF', VERSION_1.replaceAll('\n', '\r\n')],
    ['CR', VERSION_1.replaceAll('\n', '\r')],
    ['tabs', VERSION_1.replace(/ +/g, '\t')],
    ['indents and blank lines', VERSION_1.replaceAll('\n', ' \n\n  ')],
    ['a byte-order mark', `\uFEFF${VERSION_1}`],
    ['decomposed accents', VERSION_1.normalize('NFD')],
    ['other letter case', VERSION_1.replace(/oled-rtl font|us2066-a/g, (word) => word.toUpperCase())],
    ['other hexadecimal', VERSION_1.replace(':95', ':0x95').replace(':41', ':41h').replace('U+', 'u+')],
  ])('%s make no difference', (_, text) => {
    expect(parseFont(text).glyphs).toEqual(parseFont(VERSION_1).glyphs);
  });

  const sheet = (labels, dots, rows = 7) => `oled-rtl font 1\n${labels}\n${`${dots}\n`.repeat(rows)}`;

  test('a glyph under the other name of a code is kept', () => {
    expect(rowsAt(parseFont(sheet('∇', '#....')), 'us2066-c', 0x03)).toEqual([16, 16, 16, 16, 16, 16, 16, 0]);
  });

  test('a glyph may have ten rows', () => {
    expect(glyphsOf(parseFont(sheet('p', '#....', 10)), 'oled0010-ft0')[0xf0]).toEqual(Array(10).fill(16));
  });

  test.each([
    ['', 'my.font:1: this font file is empty'],
    ['\nA\n.....', 'my.font:2: a font file starts with "oled-rtl font 1", or with "STARTFONT"'],
    ['oled-rtl font 2', 'my.font:1: this font has format version 2'],
    [sheet('', '.....'), 'my.font:3: these dots have no line of labels'],
    [sheet('A', '......'), 'my.font:3: "......" is not a row of five dots'],
    [sheet('A', 'X...X'), 'my.font:3: "X...X" is not a row of five dots'],
    [sheet('A B', '.....'), 'my.font:3: the number of glyphs here is 1, but of labels above, 2'],
    [sheet('A', '.....', 6), 'my.font:2: "A" has 6 rows'],
    [sheet('A', '.....', 11), 'my.font:2: "A" has 11 rows'],
    [sheet('us2066-a:41', '#....', 9), 'my.font:2: "us2066-a:41" has dots below row 8'],
    [sheet('A U+0041', '..... .....'), 'my.font:2: "U+0041" is drawn twice'],
    [sheet('us2066-d:41', '.....'), 'my.font:2: "us2066-d:41" names no font table'],
    [sheet('€', '.....'), 'my.font: this font has no glyph for any character of the font tables'],
  ])('a bad file names its line and cause: %#', (text, message) => {
    expect(() => parseFont(text, 'my.font')).toThrow(message);
  });
});

describe('BDF', () => {
  const glyph = (code, box, rows) =>
    `STARTCHAR x\nENCODING ${code}\nDWIDTH 6 0\nBBX ${box}\nBITMAP\n${rows.replaceAll(' ', '\n')}\nENDCHAR\n`;
  const bdf = (header, ...glyphs) => `STARTFONT 2.1\n${header}\n${glyphs.join('')}ENDFONT\n`;
  const charset = (registry, encoding) => `CHARSET_REGISTRY "${registry}"\nCHARSET_ENCODING "${encoding}"`;
  const BOX = 'FONTBOUNDINGBOX 5 8 0 -1';
  const DIAGONAL = '80 40 20 10 08 00 F8';

  test.each([
    ['5×8', BOX, '5 8 0 -1', `${DIAGONAL} 88`, [16, 8, 4, 2, 1, 0, 31, 17]],
    ['5×7 on the baseline', 'FONTBOUNDINGBOX 5 7 0 0', '5 7 0 0', DIAGONAL, [16, 8, 4, 2, 1, 0, 31, 0]],
    ['5×7 with a descent', 'FONTBOUNDINGBOX 5 7 0 -1', '5 7 0 -1', DIAGONAL, [16, 8, 4, 2, 1, 0, 31, 0]],
    ['6×8, blank on the right', 'FONTBOUNDINGBOX 6 8 0 -1', '6 2 0 5', 'F8 80', [31, 16, 0, 0, 0, 0, 0, 0]],
    ['6×8, blank on the left', 'FONTBOUNDINGBOX 6 8 0 -1', '6 2 0 5', '7C 40', [31, 16, 0, 0, 0, 0, 0, 0]],
    ['a tight box with offsets', BOX, '2 3 2 -1', 'c0 80 40', [0, 0, 0, 0, 0, 6, 4, 2]],
    ['an ascent above the box', 'FONTBOUNDINGBOX 1 1 0 0\nFONT_ASCENT 7', '1 1 0 0', '80', [0, 0, 0, 0, 0, 0, 16, 0]],
    ['a tall, padded cell', 'FONTBOUNDINGBOX 16 12 0 -2', '16 1 0 -1', '8800', [0, 0, 0, 0, 0, 0, 0, 17]],
    ['no dots', BOX, '0 0 0 0', '', [0, 0, 0, 0, 0, 0, 0, 0]],
  ])('places a glyph: %s', (_, header, box, rows, expected) => {
    expect(rowsAt(parseFont(bdf(header, glyph(65, box, rows))), 'us2066-a', 0x41)).toEqual(expected);
  });

  test.each([
    ['ISO10646', '1', 0x416, 'us2066-b', 0x86],
    ['ISO8859', '1', 0xe9, 'us2066-a', 0xa5],
    ['ISO8859', '2', 0xc8, 'us2066-a', 0xf0],
    ['ISO8859', '16', 0xb2, 'us2066-a', 0xf0],
    ['microsoft', 'cp1252', 0x8a, 'us2066-a', 0xf3],
    ['KOI8', 'R', 0xf6, 'us2066-b', 0x86],
    ['microsoft', 'cp1251', 0xc6, 'us2066-b', 0x86],
    ['JISX0201.1976', '0', 0xb1, 'oled0010-ft0', 0xb1],
    ['JISX0201.1976', '0', 0x5c, 'us2066-c', 0x5c],
    ['OLED0010', 'FT0', 0x90, 'oled0010-ft0', 0x90],
  ])('reads the codes of %s-%s', (registry, encoding, code, table, romCode) => {
    const font = parseFont(bdf(charset(registry, encoding), glyph(code, '5 1 0 6', 'A8')));
    expect(rowsAt(font, table, romCode)).toEqual([21, 0, 0, 0, 0, 0, 0, 0]);
  });

  test('a font of 5×10 keeps its descenders', () => {
    const font = parseFont(bdf('FONTBOUNDINGBOX 5 10 0 -3', glyph(112, '5 10 0 -3', `${DIAGONAL} 88 80 40`)));
    expect(glyphsOf(font, 'oled0010-ft0')[0xf0]).toEqual([16, 8, 4, 2, 1, 0, 31, 17, 16, 8]);
  });

  test('glyphs that no ROM uses are passed over, however large', () => {
    const unused = [-1, '-1 65', 0x20ac, 0xfffd, 0x110000].map((code) => glyph(code, '8 1 0 20', 'FF'));
    expect([...parseFont(bdf(BOX, ...unused, glyph(66, '1 1 0 0', '80'))).glyphs.keys()]).toEqual(['B']);
  });

  const good = bdf(BOX, glyph(65, '5 7 0 0', DIAGONAL));

  test('comments, letter case and line ends make no difference', () => {
    const untidy = `COMMENT first\n${good.replace('BITMAP', 'BITMAP\nCOMMENT')}`.toLowerCase().replaceAll('\n', '\r\n');
    expect(parseFont(untidy).glyphs).toEqual(parseFont(good).glyphs);
  });

  test.each([
    [good.replace('ENDFONT', ''), '15: the font ends without ENDFONT'],
    [good.replace('ENDCHAR', ''), '3: this glyph has no ENDCHAR'],
    [good.replace('STARTCHAR x', ''), '7: expected STARTCHAR or ENDFONT, not "BITMAP"'],
    [good.replace('ENCODING 65', ''), '3: this glyph has no ENCODING'],
    [good.replace('ENCODING 65', 'ENCODING A'), '4: ENCODING takes a whole number'],
    [good.replace('5 7 0 0', '5 7'), '6: BBX takes 4 whole numbers'],
    [good.replace('5 7 0 0', '-5 7 0 0'), '6: BBX has a negative size'],
    [good.replace('5 7 0 0', '5 8 0 0'), '6: BBX gives a height of 8, but the bitmap has 7'],
    [good.replace('F8', 'G8'), '14: "G8" is not a row of 5 dots in hexadecimal'],
    [bdf(BOX, glyph(65, '6 1 0 0', 'FC')), '3: with "A" the font covers 6×1 dots'],
    [bdf(BOX, glyph(65, '1 1 0 6', '80'), glyph(66, '1 1 0 -4', '80')), '10: with "B" the font covers 1×11 dots'],
    [bdf(BOX, glyph(65, '1 1 0 0', '80'), glyph(65, '1 1 0 0', '80')), '10: "A" is drawn twice'],
    [bdf(charset('Adobe', 'FontSpecific')), '2: the character set "Adobe-FontSpecific" is unknown'],
  ])('a bad file names its line and cause: %#', (text, message) => {
    expect(() => parseFont(text, 'my.bdf')).toThrow(`my.bdf:${message}`);
  });
});

test('a font over the size limit is refused', () => {
  expect(() => parseFont(' '.repeat(LIMITS.fontBytes + 1), 'my.font')).toThrow(/^my.font: .* limit/);
});
