import { characterAt, codeFor, type TableName } from '../../../rtl/fonts/charmaps.ts';
import { InputError, quote } from '../../input/input-error.ts';
import type { Board } from '../board.ts';
import type { CornerName } from '../corners.ts';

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

/** These lose or change bytes. */
const GARBLING: CornerName[] = ['slow-clear', 'floating-high', 'four-zeros', 'worst-case'];

/** The code of a character in the font table that the driver means, if that is known, and else in the selected one. */
export function encode(board: Board, character: string, meant?: TableName): number {
  const table = meant ?? board.chip.fontTable();
  const code = codeIn(table, character);
  if (code !== undefined) return code;
  const others = [...new Set(board.profile.fonts)].filter((other) => codeIn(other, character) !== undefined);
  // A corner may leave another table selected than the driver meant, which does not change the driver's bytes.
  const isInDoubt = !meant && (board.isWarm || board.corners.some((corner) => GARBLING.includes(corner)));
  if (isInDoubt && others.length > 0) return codeIn(others[0], character) as number;
  const hint = others.length > 0 ? `it is in ${others.join(' and ')}` : 'draw it in CGRAM';
  throw new InputError(`the selected font table, ${table}, has no ${quote(character)}; ${hint}`);
}
