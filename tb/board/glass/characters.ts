import { characterAt, codeFor, type TableName } from '../../../rtl/fonts/charmaps.ts';
import { InputError, quote } from '../../input/input-error.ts';
import type { Board } from '../board.ts';

/** How text shows the eight CGRAM characters. */
export const CUSTOM = [...'⓪①②③④⑤⑥⑦'];

/** What each code shows, under the chip's present settings. */
export function decoderFor(board: Board): (code: number) => string {
  const table = board.chip.fontTable();
  const customCodes = board.chip.customCodes();
  return (code) => characterOf(table, customCodes, code);
}

export function characterOf(table: TableName, customCodes: number, code: number): string {
  return code < customCodes ? CUSTOM[code & 7] : characterAt(table, code);
}

export function codeIn(table: TableName, character: string): number | undefined {
  return CUSTOM.includes(character) ? CUSTOM.indexOf(character) : codeFor(table, character);
}

/** The code of a character in the font table that is selected now. */
export function encode(board: Board, character: string): number {
  const table = board.chip.fontTable();
  const code = codeIn(table, character);
  if (code !== undefined) return code;
  const others = [...new Set(board.profile.fonts)].filter((other) => codeIn(other, character) !== undefined);
  // A corner may leave another table selected than the driver meant, which does not change the driver's bytes.
  if (board.corners.length > 0 && others.length > 0) return codeIn(others[0], character) as number;
  const hint = others.length > 0 ? `it is in ${others.join(' and ')}` : 'draw it in CGRAM';
  throw new InputError(`the selected font table, ${table}, has no ${quote(character)}; ${hint}`);
}
