/** Users' font files: BDF, glyphs drawn as text, and two public tables. docs/fonts.md describes them. */
import { ALL_TABLES, charactersOf, usualForm } from '../../../rtl/fonts/charmaps.ts';
import { BUILT_IN_FONT, type Font, namesOf } from '../../../rtl/fonts/font.ts';
import { type Glyphs, type Refuse, readGlyphSheet } from '../../../rtl/fonts/glyph-sheet.ts';
import { InputError } from '../input-error.ts';
import { formatSize, LIMITS, limitError } from '../limits.ts';
import { readBdf } from './bdf.ts';
import { fitToCell } from './fit-to-cell.ts';
import { hasByteString, readLumaTables } from './luma-tables.ts';
import { namesRomArray, readSmdnTable } from './smdn-table.ts';

const FORMAT_VERSION = 1;
const HEADER = `oled-rtl font ${FORMAT_VERSION}`;

/** The characters and cells that some ROM has a place for. */
const ROM_NAMES = new Set(
  ALL_TABLES.flatMap((table) => charactersOf(table).flatMap((_, code) => namesOf(table, code))),
);

/** Reads a font file of any format. Glyphs that it lacks come from the built-in font. */
export function parseFont(text: string, file?: string): Font {
  if (text.length > LIMITS.fontBytes) throw limitError('the font', formatSize(LIMITS.fontBytes), { file });
  const refuse: Refuse = (reason, line) => {
    throw new InputError(reason, { file, line });
  };
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim().normalize());
  const drawn = readAnyFormat(lines, refuse);
  if (![...drawn.keys()].some(inRom)) {
    throw new InputError('this font has no glyph for any character of the font tables', { file });
  }
  const respelled = [...drawn].map(([name, glyph]) => [usualForm(name), glyph] as const);
  return { glyphs: new Map([...respelled, ...drawn]), fallback: BUILT_IN_FONT };
}

function readAnyFormat(lines: string[], refuse: Refuse): Glyphs {
  const first = lines.findIndex((line) => !/^(\/\/|COMMENT\b|$)/i.test(line));
  const header = lines[first] ?? refuse('this font file is empty', 1);
  if (/^STARTFONT\b/i.test(header)) {
    const { ascent, bitmaps } = readBdf(lines, refuse);
    const wanted = bitmaps.filter(({ name }) => inRom(name));
    return fitToCell(wanted, ascent, refuse);
  }
  const version = /^oled-rtl\s+font\s+(\d+)\s*(\/\/|$)/i.exec(header)?.[1];
  if (!version) {
    if (lines.some(namesRomArray)) return readSmdnTable(lines, refuse);
    if (lines.some(hasByteString)) return readLumaTables(lines, refuse);
    const tables = "luma.oled's const.py and Smdn's CGRomBitmap.A.cs are read too";
    refuse(`a font file starts with "${HEADER}", or with "STARTFONT" if it is BDF; ${tables}`, first + 1);
  }
  if (Number(version) !== FORMAT_VERSION) {
    refuse(`this font has format version ${version}; this oled-rtl reads version ${FORMAT_VERSION}`, first + 1);
  }
  return readGlyphSheet(lines.fill('', 0, first + 1), refuse);
}

function inRom(name: string): boolean {
  return ROM_NAMES.has(usualForm(name));
}
