// The only part of rtl/ that the reference models use: which dots and which character stand at each ROM code.
import { characterAt, OLED0010_TABLES, type TableName, US2066_TABLES } from '../../rtl/fonts/charmaps.ts';
import { BUILT_IN_FONT, glyphsOf } from '../../rtl/fonts/font.ts';

/** The five dots of row `y` of a glyph, with the leftmost on top. */
export type Rom = (table: number, code: number, y: number) => number;

export function romOf(tables: readonly TableName[], font = BUILT_IN_FONT) {
  const glyphs = tables.map((table) => glyphsOf(font, table));
  return {
    row: (table: number, code: number, y: number) => glyphs[table][code][y] ?? 0,
    character: (table: number, code: number) => characterAt(tables[table], code),
  };
}

export const US2066_FONT = romOf(US2066_TABLES);
export const WS0010_FONT = romOf(OLED0010_TABLES);
