/** Reads one ROM of the US2066 out of a `CGRomBitmap.*.cs` of Smdn.Devices.US2066, as text. */
import { US2066_TABLES } from '../../../rtl/fonts/charmaps.ts';
import { cellName, GLYPH_HEIGHT, GLYPH_WIDTH, type Glyphs, type Refuse } from '../../../rtl/fonts/glyph-sheet.ts';

const ARRAY = /\bbitmapCGROM_([ABC])\b/;
const ROWS = 256 * GLYPH_HEIGHT;

const withoutComment = (line: string) => line.split('//')[0];

export const namesRomArray = (line: string) => ARRAY.test(withoutComment(line));

export function readSmdnTable(lines: readonly string[], refuse: Refuse): Glyphs {
  const start = lines.findIndex(namesRomArray);
  const [name, letter] = ARRAY.exec(lines[start]) ?? refuse('this file has no array bitmapCGROM_A, _B or _C', 1);
  const rows = lines.flatMap((text, index) => {
    const literals = index < start ? [] : (withoutComment(text).match(/\b0b\w*/gi) ?? []);
    return literals.map((literal) => {
      const row = Number(literal.replaceAll('_', ''));
      return row < 1 << GLYPH_WIDTH ? row : refuse(`"${literal}" is not a row of five dots`, index + 1);
    });
  });
  if (rows.length !== ROWS) refuse(`${name} has ${rows.length} rows of dots, but a ROM has ${ROWS}`, start + 1);
  const table = US2066_TABLES['ABC'.indexOf(letter)];
  const glyphAt = (code: number) => rows.slice(code * GLYPH_HEIGHT, (code + 1) * GLYPH_HEIGHT);
  return new Map(Array.from({ length: 256 }, (_, code) => [cellName(table, code), glyphAt(code)]));
}
