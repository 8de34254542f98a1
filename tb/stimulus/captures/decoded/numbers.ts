/** The numbers of a decoded table, in whichever radix Logic was showing them. */
import { InputError, quote } from '../../../input/input-error.ts';
import type { Row } from './table.ts';

const ESCAPES: Record<string, number> = { '\\0': 0, '\\t': 9, '\\n': 10, '\\r': 13, "' '": 32, COMMA: 44, '\\\\': 92 };
/** `0x4E`, also at the end of `N (0x4E)`, and `\x4E`. */
const HEX = /(?:^[0\\]x|\(0x)([\da-f]{1,8})\)?$/i;
const BINARY = /^0b([01 ]{1,64})$/;

/** The cells of each byte in a cell such as `0x40 0x48`. */
export const bytesIn = (cell?: string) =>
  cell === undefined ? [] : /^0x\w+(\s+0x\w+)+$/i.test(cell) ? cell.split(/\s+/) : [cell];

/** How many bits a cell spells out, if its radix does so. */
export function widthOf(cell: string): number | undefined {
  const hex = HEX.exec(cell)?.[1];
  return hex ? 4 * hex.length : BINARY.exec(cell)?.[1].replaceAll(' ', '').length;
}

export type NumberReader = (row: Row, column: 'address' | 'data' | 'miso', bits?: number) => number;

/** `5` is five in decimal, and 35h in ASCII, where five is written `'5'`. Other rows tell which the table is in. */
export function numberReader(file: string, survey: Row[]): NumberReader {
  const cells = survey.flatMap(({ address, data, miso }) => [address, data, miso].filter((cell) => cell !== undefined));
  const isAscii = cells.some((cell) => /^(\D|'.+'|\\.+|COMMA)$/.test(cell));
  return (row, column, bits = 8) => {
    const cell = row[column] ?? '';
    const value = parseNumber(cell, isAscii);
    if (value < 2 ** bits) return value;
    const reason = `${quote(cell)} is not a number of ${bits} bits; export the table in hexadecimal`;
    throw new InputError(reason, { file, line: row.line });
  };
}

function parseNumber(cell: string, isAscii: boolean): number {
  const [hex, binary] = [HEX.exec(cell)?.[1], BINARY.exec(cell)?.[1]];
  if (hex) return Number.parseInt(hex, 16);
  if (binary) return Number.parseInt(binary.replaceAll(' ', ''), 2);
  if (Object.hasOwn(ESCAPES, cell)) return ESCAPES[cell];
  if (isAscii && cell.length === 1) return cell.charCodeAt(0);
  return Number(/^'?(\d{1,10})'?$/.exec(cell)?.[1]);
}
