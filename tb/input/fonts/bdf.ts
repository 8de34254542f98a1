/** Reads Adobe's Glyph Bitmap Distribution Format, 2.1 and 2.2. */
import { GLYPH_HEIGHT, type Refuse } from '../../../rtl/fonts/glyph-sheet.ts';
import { namerFor } from './bdf-charset.ts';

/** A glyph as the file has it: its lit dots, with x to the right of the origin and y up from the baseline. */
export interface Bitmap {
  name: string;
  line: number;
  dots: () => { x: number; y: number }[];
}

interface Statement {
  keyword: string;
  values: string[];
  line: number;
}

/** The statements of the header or of one glyph, and where they start. */
interface Section {
  line: number;
  statements: Map<string, Statement>;
  rows?: Statement[];
}

/** The font's glyphs that have a known character, and its height above the baseline. */
export function readBdf(lines: readonly string[], refuse: Refuse): { ascent: number; bitmaps: Bitmap[] } {
  const { header, glyphs } = readSections(lines, refuse);
  const text = (keyword: string) => header.statements.get(keyword)?.values.join(' ').replaceAll('"', '');
  const charset = [text('CHARSET_REGISTRY'), text('CHARSET_ENCODING')].filter(Boolean).join('-');
  const charsetLine = header.statements.get('CHARSET_REGISTRY')?.line ?? header.line;
  const nameOf =
    namerFor(charset) ??
    refuse(`the character set "${charset}" is unknown; save the font as ISO10646-1 (Unicode)`, charsetLine);

  const fontBox = header.statements.get('FONTBOUNDINGBOX');
  const bitmaps = glyphs.flatMap(({ line, statements, rows }): Bitmap[] => {
    const lacks = (keyword: string) => refuse(`this glyph has no ${keyword}`, line);
    const [code] = integers(statements.get('ENCODING') ?? lacks('ENCODING'), 1, refuse);
    const dots = readDots(statements.get('BBX') ?? fontBox ?? lacks('BBX'), rows ?? lacks('BITMAP'), refuse);
    const name = code < 0 ? undefined : nameOf(code);
    return name ? [{ name, line, dots }] : [];
  });
  return { ascent: readAscent(header.statements.get('FONT_ASCENT'), fontBox, refuse), bitmaps };
}

function readSections(lines: readonly string[], refuse: Refuse): { header: Section; glyphs: Section[] } {
  const header: Section = { line: 1, statements: new Map() };
  const glyphs: Section[] = [];
  let open: Section | undefined;
  let line = 0;
  for (const text of lines) {
    line++;
    const [word, ...values] = text.split(/\s+/);
    const keyword = word.toUpperCase();
    if (keyword === '' || keyword === 'COMMENT') continue;
    if (open && (keyword === 'STARTCHAR' || keyword === 'ENDFONT')) refuse('this glyph has no ENDCHAR', open.line);
    if (keyword === 'ENDFONT') return { header, glyphs };
    if (keyword === 'STARTCHAR') {
      open = { line, statements: new Map() };
      glyphs.push(open);
    } else if (!open && (glyphs.length > 0 || keyword === 'BITMAP')) {
      refuse(`expected STARTCHAR or ENDFONT, not "${word}"`, line);
    } else if (keyword === 'ENDCHAR') open = undefined;
    else if (open?.rows) open.rows.push({ keyword, values, line });
    else if (open && keyword === 'BITMAP') open.rows = [];
    else (open ?? header).statements.set(keyword, { keyword, values, line });
  }
  return refuse('the font ends without ENDFONT, so it may have been cut short', lines.findLastIndex(Boolean) + 1);
}

/** Checks a bitmap now, and unpacks it on demand: most glyphs of a large font are never wanted. */
function readDots(box: Statement, rows: Statement[], refuse: Refuse): Bitmap['dots'] {
  const [width, height, left, bottom] = integers(box, 4, refuse);
  if (width < 0 || height < 0) refuse(`${box.keyword} has a negative size`, box.line);
  if (width > 0 && rows.length !== height) {
    refuse(`${box.keyword} gives a height of ${height}, but the bitmap has ${rows.length}`, box.line);
  }
  for (const { keyword: hex, values, line } of rows) {
    if (values.length > 0 || !/^[\dA-F]+$/.test(hex) || hex.length * 4 < width) {
      refuse(`"${[hex, ...values].join(' ')}" is not a row of ${width} dots in hexadecimal`, line);
    }
  }
  return () =>
    rows.flatMap(({ keyword: hex }, row) =>
      Array.from({ length: width }, (_, column) => column)
        .filter((column) => Number.parseInt(hex[column >> 2], 16) & (8 >> (column & 3)))
        .map((column) => ({ x: left + column, y: bottom + height - 1 - row })),
    );
}

function readAscent(ascent: Statement | undefined, fontBox: Statement | undefined, refuse: Refuse): number {
  if (ascent) return integers(ascent, 1, refuse)[0];
  if (!fontBox) return GLYPH_HEIGHT - 1;
  const [, height, , bottom] = integers(fontBox, 4, refuse);
  return bottom + height;
}

function integers({ keyword, values, line }: Statement, count: number, refuse: Refuse): number[] {
  const numbers = values.slice(0, count).map((value) => /^"?([+-]?\d{1,9})"?$/.exec(value)?.[1]);
  if (numbers.length < count || numbers.includes(undefined)) {
    refuse(`${keyword} takes ${count === 1 ? 'a whole number' : `${count} whole numbers`}`, line);
  }
  return numbers.map(Number);
}
