import { expect, test } from 'vitest';
import { ALL_TABLES, charactersOf, US2066_TABLES, usualForm } from './charmaps.ts';
import { BUILT_IN_FONT, glyphsOf, romImage } from './font.ts';

function cellsOf(table) {
  const glyphs = glyphsOf(BUILT_IN_FONT, table).map((rows) => (rows.length < 8 ? [...rows, 0] : rows));
  return charactersOf(table).map((character, code) => ({ character, rows: glyphs[code] }));
}

const cells = ALL_TABLES.flatMap(cellsOf);
const charactersWhere = (holds) => [...new Set(cells.filter(holds).map(({ character }) => character))].join('');

test('a row is at table * 2048 + code * 8 + row, with its leftmost dot in bit 4', () => {
  const rom = romImage(BUILT_IN_FONT, US2066_TABLES);
  const start = 1 * 2048 + 0x83 * 8;
  expect(rom).toHaveLength(3 * 2048);
  expect([...rom.slice(start, start + 8)]).toEqual([0x1f, 0x10, 0x10, 0x10, 0x10, 0x10, 0x10, 0]); // Г
});

test('only the space is blank', () => {
  expect(charactersWhere(({ rows }) => rows.every((row) => row === 0))).toBe(' ');
});

test('of the 5 × 8 glyphs, only the block and the bars light the cursor row', () => {
  expect(charactersWhere(({ rows }) => rows.length === 8 && rows[7] !== 0)).toBe('█▉▋▍▏');
});

test('characters share a glyph only where they have the same shape', () => {
  const sharing = new Map();
  for (const { character, rows } of cells) {
    sharing.set(rows.join(), new Set(sharing.get(rows.join())).add(usualForm(character)));
  }
  const shared = [...sharing.values()].filter(({ size }) => size > 1).map((set) => [...set].sort().join(''));
  expect(shared.sort().join(' ')).toBe('AА BВ CС EЕ HН KК L└ MМ OО PР TТ XХ ËЁ ëё ΓГ┌ ΠП ך┐');
});

test('the unnamed codes D0h to D4h of ROM A are bars in rows 2 to 6', () => {
  const bars = cellsOf('us2066-a').slice(0xd0, 0xd5);
  const expected = [0x1f, 0x1e, 0x1c, 0x18, 0x10].map((bar) => [0, bar, bar, bar, bar, bar, 0, 0]);
  expect(bars.map(({ rows }) => rows)).toEqual(expected);
});

test('changing an image leaves the next one alone', () => {
  romImage(BUILT_IN_FONT, ['us2066-a']).fill(0xff);
  expect(romImage(BUILT_IN_FONT, ['us2066-a'])[0]).toBe(0);
});

test('48 glyphs reach into rows 9 and 10, and the block fills them', () => {
  expect(cells.filter(({ rows }) => rows.slice(8).some(Boolean))).toHaveLength(48);
  expect(cellsOf('oled0010-ft0')[0xff].rows).toEqual(Array(10).fill(0x1f));
});

test.each([
  ['us2066-c', 0x09],
  ['oled0010-ft3', 0xc9],
])("the corners of %s run along the cell's edges", (table, code) => {
  const [left, right] = [Array(6).fill(0x10), Array(6).fill(0x01)];
  const corners = cellsOf(table).slice(code, code + 4);
  expect(corners.map(({ rows }) => rows.slice(0, 7))).toEqual([
    [31, ...left],
    [31, ...right],
    [...left, 31],
    [...right, 31],
  ]);
});

test('every built-in glyph is used', () => {
  const used = new Set(ALL_TABLES.flatMap((table) => glyphsOf(BUILT_IN_FONT, table)));
  expect([...BUILT_IN_FONT.glyphs].filter(([, glyph]) => !used.has(glyph)).map(([name]) => name)).toEqual([]);
});
