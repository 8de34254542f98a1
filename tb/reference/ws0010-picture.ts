// The OLED-0010 and RS0012 sheets' sections on DDRAM, CGRAM, the cursor and graphic mode: from RAM to dots.
import { type Rom, WS0010_FONT } from './fonts.ts';
import type { Registers } from './instruction.ts';
import { CUSTOM_CHARACTERS, dotsOf, range, SEG_PINS } from './scan.ts';
import type { Ws0010Register } from './ws0010.ts';

type Settings = Registers<Ws0010Register>;

interface State {
  registers: Settings;
  rom: Rom;
  ddram: Uint8Array;
  cgram: Uint8Array;
  pages: readonly Uint8Array[];
  linesSwapped: boolean;
}

/** Cells across a master and its slave. */
const CELLS = 40;
export const CUSTOM_CODES = 16;

export const isTall = (r: Settings) => r.F === 1 && r.N === 0;

/** The rows of a frame: 1/8, 1/11 or 1/16 duty. */
export const dutyOf = (r: Settings): number => (r.GC || r.N ? 16 : isTall(r) ? 11 : 8);

/** One row of the picture from left to right: 100 dots of the master, then 100 of a slave. */
export function pictureRow(state: State, row: number, blink: boolean): string {
  const r = state.registers;
  if (r.GC) {
    const columns = Array.from(state.pages[row >> 3], (byte) => dotsOf(byte >> (row % 8), 1));
    return columns.join('').padEnd(5 * CELLS, '.');
  }
  const height = isTall(r) ? 11 : 8;
  const y = row % height;
  const cells = addressesOf(state, Math.floor(row / height)).map((address) => {
    const code = state.ddram[address];
    if (address === r.AC && r.B && blink) return 0;
    if (address === r.AC && r.C && y === height - 1) return ~0;
    if (code < CUSTOM_CODES) return state.cgram[8 * slotOf(code, r) + y];
    return state.rom(r.FT, code, y);
  });
  return cells.map((bits) => dotsOf(bits, 5)).join('');
}

/** With SHL low, the master's dots run from its last pin. */
export const mirrored = (row: string): string => [...row.slice(0, SEG_PINS)].reverse().join('') + row.slice(SEG_PINS);

/** The characters of each line, or nothing in graphic mode. */
export function pictureText(state: State): string[] | undefined {
  const { registers: r, ddram } = state;
  if (r.GC) return undefined;
  const character = (code: number) =>
    code < CUSTOM_CODES ? CUSTOM_CHARACTERS.charAt(code % 8) : WS0010_FONT.character(r.FT, code);
  return range(1 + r.N).map((line) =>
    addressesOf(state, line)
      .map((address) => character(ddram[address]))
      .join(''),
  );
}

/** The DDRAM address behind each cell of the upper or lower line. */
export function addressesOf({ registers: r, linesSwapped }: State, place: number): number[] {
  const line = linesSwapped && r.N ? 1 - place : place;
  return range(CELLS).map((position) => 64 * line + ((position + r.shift) % (r.N ? 64 : 128)));
}

/** A 5×10 pattern takes two slots of eight bytes, so bit 0 of its code is ignored. */
export const slotOf = (code: number, r: Settings) => code & (isTall(r) ? 6 : 7);
