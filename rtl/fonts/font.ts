/** Fonts, and the character generator ROM that a font fills. */
import { aliasAt, charactersOf, type TableName, usualForm } from './charmaps.ts';
import { cellName, GLYPH_HEIGHT, type Glyph, type Glyphs, readGlyphSheet, TALL_HEIGHT } from './glyph-sheet.ts';
import { ALPHABETS } from './glyphs/alphabets.ts';
import { ASCII } from './glyphs/ascii.ts';
import { JAPANESE } from './glyphs/japanese.ts';
import { LATIN } from './glyphs/latin.ts';
import { SHAPES } from './glyphs/shapes.ts';
import { SIGNS } from './glyphs/signs.ts';
import { TALL } from './glyphs/tall.ts';

/** The dot patterns for a chip's ROM. */
export interface Font {
  readonly glyphs: Glyphs;
  /** Supplies the glyphs that this font lacks. */
  readonly fallback?: Font;
}

const SHEETS = [ASCII, LATIN, ALPHABETS, JAPANESE, SIGNS, SHAPES, TALL];
let builtInGlyphs: Glyphs | undefined;

/** Model-drawn to the chips' character assignments. Most of its glyphs differ from the silicon's. */
export const BUILT_IN_FONT: Font = {
  // Read when first needed: a board that was compiled ahead of time has its ROM already.
  get glyphs() {
    builtInGlyphs ??= readGlyphSheet(SHEETS.join('').split('\n'), (reason) => {
      throw new Error(`In rtl/fonts/glyphs: ${reason}`);
    });
    return builtInGlyphs;
  },
};

const drawnTables = new WeakMap<Font, Map<TableName, readonly Glyph[]>>();

/** A table's 256 glyphs, by code. */
export function glyphsOf(font: Font, table: TableName): readonly Glyph[] {
  const drawn = drawnTables.get(font) ?? new Map<TableName, readonly Glyph[]>();
  const glyphs = drawn.get(table) ?? charactersOf(table).map((_, code) => glyphFor(font, namesOf(table, code)));
  drawnTables.set(font, drawn.set(table, glyphs));
  return glyphs;
}

/** A byte per dot row at `table * 2048 + code * 8 + row`, with the leftmost dot in bit 4. */
export const romImage = (font: Font, tables: readonly TableName[]) => imageOfRows(font, tables, 0, GLYPH_HEIGHT);

/** The same for rows 9 and 10, at `table * 512 + code * 2 + row`. */
export const descenderImage = (font: Font, tables: readonly TableName[]) =>
  imageOfRows(font, tables, GLYPH_HEIGHT, TALL_HEIGHT);

function imageOfRows(font: Font, tables: readonly TableName[], first: number, end: number): Uint8Array {
  const glyphs = tables.flatMap((table) => glyphsOf(font, table));
  const image = new Uint8Array(glyphs.length * (end - first));
  glyphs.forEach((glyph, at) => {
    image.set(glyph.slice(first, end), at * (end - first));
  });
  return image;
}

/** The labels under which a font may hold the glyph of a code, the most exact first. */
export function namesOf(table: TableName, code: number): string[] {
  const character = charactersOf(table)[code];
  return [cellName(table, code), character, usualForm(character), aliasAt(table, code) ?? character];
}

function glyphFor({ glyphs, fallback }: Font, names: string[]): Glyph {
  const glyph = glyphs.get(names.find((name) => glyphs.has(name)) ?? '');
  return glyph ?? (fallback ? glyphFor(fallback, names) : []);
}
