/** Draws all seven font tables to one PNG: `npx tsx tb/observe/pictures/font-sheet.ts > docs/images/fonts.png`. */
import { encode } from 'fast-png';
import { OLED0010_TABLES, type TableName, US2066_TABLES } from '../../../rtl/fonts/charmaps.ts';
import { BUILT_IN_FONT, glyphsOf } from '../../../rtl/fonts/font.ts';
import { GLYPH_HEIGHT, GLYPH_WIDTH, type Glyph, TALL_HEIGHT } from '../../../rtl/fonts/glyph-sheet.ts';
import { COLORS, DARK_DOT, GLASS } from './color.ts';

const PALETTE = [GLASS, DARK_DOT, COLORS.white, COLORS.amber].map((rgb) => [...rgb]);
const DOT_INK = { dark: 1, lit: 2 };
const LABEL_INK = { dark: 0, lit: 3 };

/** In pixels. */
const DOT = 3;
const CELL = { width: (GLYPH_WIDTH + 2) * DOT, height: (TALL_HEIGHT + 1) * DOT };

/** In cells: a table's 16 × 16, its title, its hexadecimal digits and a margin. */
const PANEL = { columns: 18, rows: 19 };

const FAMILIES = [US2066_TABLES, OLED0010_TABLES];
const width = (OLED0010_TABLES.length * PANEL.columns + 1) * CELL.width;
const height = (FAMILIES.length * PANEL.rows + 1) * CELL.height;
const data = new Uint8Array(width * height);

function drawGlyph(glyph: Glyph, column: number, row: number, ink: typeof DOT_INK): void {
  for (let y = 0; y < Math.max(glyph.length, GLYPH_HEIGHT) * DOT; y++) {
    for (let x = 0; x < GLYPH_WIDTH * DOT; x++) {
      const lit = (glyph[Math.floor(y / DOT)] >> (GLYPH_WIDTH - 1 - Math.floor(x / DOT))) & 1;
      data[(row * CELL.height + y) * width + column * CELL.width + x] = lit ? ink.lit : ink.dark;
    }
  }
}

function drawLabel(text: string, column: number, row: number): void {
  for (const [at, character] of [...text].entries()) {
    drawGlyph(BUILT_IN_FONT.glyphs.get(character) ?? [], column + at, row, LABEL_INK);
  }
}

function drawTable(table: TableName, left: number, top: number): void {
  const digits = '0123456789ABCDEF';
  drawLabel(table, left + 1, top);
  drawLabel(digits, left + 1, top + 1);
  for (const [row, digit] of [...digits].entries()) drawLabel(digit, left, top + 2 + row);
  for (const [code, glyph] of glyphsOf(BUILT_IN_FONT, table).entries()) {
    drawGlyph(glyph, left + 1 + (code & 0xf), top + 2 + (code >> 4), DOT_INK);
  }
}

for (const [down, tables] of FAMILIES.entries()) {
  for (const [across, table] of tables.entries()) drawTable(table, 1 + across * PANEL.columns, 1 + down * PANEL.rows);
}
process.stdout.write(encode({ width, height, data, palette: PALETTE, channels: 1 }, { zlib: { level: 9 } }));
