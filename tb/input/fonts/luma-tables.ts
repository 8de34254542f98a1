/** Reads the OLED-0010's four tables out of luma.oled's `const.py`. The file is scanned as text, and never run. */
import { OLED0010_TABLES } from '../../../rtl/fonts/charmaps.ts';
import {
  cellName,
  GLYPH_WIDTH,
  type Glyph,
  type Glyphs,
  type Refuse,
  TALL_HEIGHT,
} from '../../../rtl/fonts/glyph-sheet.ts';

/** Each table is a one-bit picture, top bit first, of the cells from code 10h. */
const PICTURE = { width: 800, height: 20, firstCode: 0x10 };
const PICTURE_BYTES = (PICTURE.width * PICTURE.height) / 8;
const CELLS_ACROSS = PICTURE.width / GLYPH_WIDTH;

const OPENING = /(?:^|[\s=[(,])b(['"])/;
const ESCAPES: Record<string, string> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\\': '\\',
  "'": "'",
  '"': '"',
};

export const hasByteString = (line: string) => !line.startsWith('#') && OPENING.test(line);

export function readLumaTables(lines: readonly string[], refuse: Refuse): Glyphs {
  const pictures = lines.flatMap((text, index) => {
    const bytes = hasByteString(text) ? byteStringIn(text, (reason) => refuse(reason, index + 1)) : [];
    return bytes.length > 0 ? [{ bytes, line: index + 1 }] : [];
  });
  for (const { bytes, line } of pictures) {
    if (bytes.length !== PICTURE_BYTES) {
      refuse(`this byte string has ${bytes.length} bytes, but a font table of luma.oled has ${PICTURE_BYTES}`, line);
    }
  }
  if (pictures.length !== OLED0010_TABLES.length) {
    refuse(`this file has ${pictures.length} font tables, but luma/oled/const.py has four`, pictures.at(-1)?.line ?? 1);
  }
  const glyphs = new Map<string, Glyph>();
  OLED0010_TABLES.forEach((table, index) => {
    for (let code = PICTURE.firstCode; code <= 0xff; code++) {
      glyphs.set(cellName(table, code), cellOf(pictures[index].bytes, code - PICTURE.firstCode));
    }
  });
  return glyphs;
}

function byteStringIn(text: string, refuse: (reason: string) => never): number[] {
  const { 0: opening, 1: closing, index } = OPENING.exec(text) ?? refuse('this is no byte string');
  const bytes: number[] = [];
  for (const [piece] of text.slice(index + opening.length).matchAll(/\\x[\da-f]{2}|\\[0-3]?[0-7]{1,2}|\\?./gi)) {
    if (piece === closing) return bytes;
    if (piece.length > 2 && piece[1] === 'x') bytes.push(Number.parseInt(piece.slice(2), 16));
    else if (/^\\[0-7]/.test(piece)) bytes.push(Number.parseInt(piece.slice(1), 8));
    else {
      const character = piece[0] === '\\' ? ESCAPES[piece[1]] : piece;
      if (!character || character > '\x7f') refuse(`"${piece}" cannot stand in a Python byte string`);
      bytes.push(character.charCodeAt(0));
    }
  }
  return refuse('this byte string does not end, so the file may have been cut short');
}

function cellOf(picture: number[], cell: number): Glyph {
  const [left, top] = [(cell % CELLS_ACROSS) * GLYPH_WIDTH, Math.floor(cell / CELLS_ACROSS) * TALL_HEIGHT];
  return Array.from({ length: TALL_HEIGHT }, (_, y) => {
    let row = 0;
    for (let x = 0; x < GLYPH_WIDTH; x++) {
      const dot = (top + y) * PICTURE.width + left + x;
      row = (row << 1) | ((picture[dot >> 3] >> (7 - (dot & 7))) & 1);
    }
    return row;
  });
}
