/**
 * Reads glyphs drawn as text, the form of both the built-in font and users' font files. A sheet is a series of strips:
 * a line of labels, then seven to ten lines of dots with a column under each label.
 */
import { ALL_TABLES, type TableName } from './charmaps.ts';

export const GLYPH_WIDTH = 5;
export const GLYPH_HEIGHT = 8;
/** In the 5 × 10 font of the OLED-0010 and RS0012. */
export const TALL_HEIGHT = 10;

/** A number per dot row, from the top, with the leftmost dot in bit 4. Rows left off the end are dark. */
export type Glyph = readonly number[];

/** Glyphs by character, or by `cellName` for one code of one table. */
export type Glyphs = ReadonlyMap<string, Glyph>;

/** Told the cause of a fault and its line, counted from 1. */
export type Refuse = (reason: string, line: number) => never;

interface Strip {
  line: number;
  columns: { label: string; rows: number[] }[];
}

/** Every way to draw a row, with its bits. */
const DOT_ROWS = new Map(
  Array.from({ length: 1 << GLYPH_WIDTH }, (_, bits) => {
    const binary = bits.toString(2).padStart(GLYPH_WIDTH, '0');
    return [binary.replaceAll('0', '.').replaceAll('1', '#'), bits];
  }),
);

/** Wider than the rule for a row, so that a mistyped row is reported as one and not taken for labels. */
const MEANT_AS_DOTS = /[.#][^=.#]*[.#]/;

export function cellName(table: TableName, code: number): string {
  return `${table}:${code}`;
}

export function readGlyphSheet(lines: readonly string[], refuse: Refuse): Glyphs {
  const glyphs = new Map<string, Glyph>();
  for (const { line, columns } of readStrips(lines, refuse)) {
    const refuseLabel = (reason: string) => refuse(reason, line);
    for (const { label, rows } of columns) {
      if (rows.length < GLYPH_HEIGHT - 1 || rows.length > TALL_HEIGHT) {
        refuseLabel(`"${label}" has ${rows.length} rows of dots under it; a glyph has 7 to 10`);
      }
      for (const name of label.length === 1 ? [label] : label.split('=')) {
        const key = name.length === 1 ? name : keyFor(name, refuseLabel);
        if (glyphs.has(key)) refuseLabel(`"${name}" is drawn twice`);
        if (key.startsWith('us2066') && rows.slice(GLYPH_HEIGHT).some(Boolean)) {
          refuseLabel(`"${name}" has dots below row 8, and the US2066 has no such rows`);
        }
        glyphs.set(key, rows);
      }
    }
  }
  return glyphs;
}

function readStrips(lines: readonly string[], refuse: Refuse): Strip[] {
  const strips: Strip[] = [];
  lines.forEach((text, index) => {
    const line = index + 1;
    const words = text.match(/\S+/g);
    if (!words || words[0].startsWith('//')) return;
    if (!MEANT_AS_DOTS.test(words[0])) {
      strips.push({ line, columns: words.map((label) => ({ label, rows: [] })) });
      return;
    }
    const { columns } = strips.at(-1) ?? refuse('these dots have no line of labels above them', line);
    if (words.length !== columns.length) {
      refuse(`the number of glyphs here is ${words.length}, but of labels above, ${columns.length}`, line);
    }
    for (let column = 0; column < words.length; column++) {
      const word = words[column];
      const bits = DOT_ROWS.get(word) ?? refuse(`"${word}" is not a row of five dots, each "#" or "."`, line);
      columns[column].rows.push(bits);
    }
  });
  return strips;
}

/** A name is a character, a code point such as `U+0020`, or a table and a code such as `us2066-a:D0`. */
function keyFor(name: string, refuse: (reason: string) => never): string {
  const codePoint = Number.parseInt(/^U\+([\dA-F]{4,5})$/i.exec(name)?.[1] ?? '', 16);
  if (codePoint >= 0) return String.fromCodePoint(codePoint);

  const [, tableName, code] = /^(.+):(?:0x)?([\da-f]{2})h?$/.exec(name.toLowerCase()) ?? [];
  if (code) {
    const table = ALL_TABLES.find((known) => known === tableName);
    if (!table) refuse(`"${name}" names no font table; the tables are ${ALL_TABLES.join(', ')}`);
    return cellName(table, Number.parseInt(code, 16));
  }

  if ([...name].length === 1) return name;
  return refuse(`"${name}" is not one character, a code point such as U+00E9, or a cell such as us2066-a:D0`);
}
