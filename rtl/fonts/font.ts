/** Fonts, and the character generator ROM that a font fills. */
import { charactersOf, type TableName, usualForm } from './charmaps.ts';
import { cellName, GLYPH_HEIGHT, type Glyph, type Glyphs, readGlyphSheet } from './glyph-sheet.ts';
import { ALPHABETS } from './glyphs/alphabets.ts';
import { ASCII } from './glyphs/ascii.ts';
import { JAPANESE } from './glyphs/japanese.ts';
import { LATIN } from './glyphs/latin.ts';
import { SHAPES } from './glyphs/shapes.ts';
import { SIGNS } from './glyphs/signs.ts';

/** The dot patterns for a chip's ROM. */
export interface Font {
  readonly glyphs: Glyphs;
  /** Supplies the glyphs that this font lacks. */
  readonly fallback?: Font;
}

const TABLE_BYTES = 256 * GLYPH_HEIGHT;

/** Model-drawn to the chips' character assignments. It may differ from the silicon by a few dots. */
export const BUILT_IN_FONT: Font = {
  glyphs: readGlyphSheet([ASCII, LATIN, ALPHABETS, JAPANESE, SIGNS, SHAPES].join('').split('\n'), (reason) => {
    throw new Error(`In rtl/fonts/glyphs: ${reason}`);
  }),
};

const tableImages = new WeakMap<Font, Map<TableName, Uint8Array>>();

/** A byte per dot row at `table * 2048 + code * 8 + row`, with the leftmost dot in bit 4. */
export function romImage(font: Font, tables: readonly TableName[]): Uint8Array {
  const drawn = tableImages.get(font) ?? new Map<TableName, Uint8Array>();
  tableImages.set(font, drawn);
  const rom = new Uint8Array(tables.length * TABLE_BYTES);
  tables.forEach((table, index) => {
    const image = drawn.get(table) ?? drawTable(font, table);
    drawn.set(table, image);
    rom.set(image, index * TABLE_BYTES);
  });
  return rom;
}

function drawTable(font: Font, table: TableName): Uint8Array {
  const image = new Uint8Array(TABLE_BYTES);
  charactersOf(table).forEach((character, code) => {
    image.set(glyphFor(font, cellName(table, code), character), code * GLYPH_HEIGHT);
  });
  return image;
}

function glyphFor({ glyphs, fallback }: Font, cell: string, character: string): Glyph {
  const glyph = glyphs.get(cell) ?? glyphs.get(character) ?? glyphs.get(usualForm(character));
  return glyph ?? (fallback ? glyphFor(fallback, cell, character) : []);
}
