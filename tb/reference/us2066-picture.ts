// US2066 §5.10 to §5.13, §7.1.5 to §7.1.12 and Table 6-4: from RAM and settings to the dots on the pins.

import { fadedContrast } from './fade.ts';
import { type Rom, US2066_FONT } from './fonts.ts';
import type { Registers } from './instruction.ts';
import { isUpright, type Us2066Module } from './modules.ts';
import { CUSTOM_CHARACTERS, DARK, dotsOf, type Moment, range, type Scan, SEG_PINS } from './scan.ts';
import type { Us2066Register } from './us2066-instructions.ts';

type Settings = Registers<Us2066Register>;

interface State {
  registers: Settings;
  module: Us2066Module;
  rom: Rom;
  ddram: Uint8Array;
  cgram: Uint8Array;
  shifts: number[];
  lineStarts: number[];
  lineLength: number;
}

/** The DDRAM line behind each band of eight rows, by UD2 and UD1 (Table 7-2). A line named twice is tall. */
const DOUBLE_HEIGHT = [
  [0, 1, 2, 2],
  [0, 1, 1, 2],
  [0, 0, 1, 1],
  [0, 0, 1, 2],
];

/** How many codes from 00h show CGRAM, by OPR (Table 5-4). */
const CUSTOM_CODES = [16, 8, 6, 0];

/** The SEG pin that a column drives (Table 6-4). */
export function segPin(column: number, { BDS, A4, A5 }: Registers<'BDS' | 'A4' | 'A5'>): number {
  const directed = BDS ? column : 99 - column;
  const interleaved = A4 ? (directed >> 1) + 50 * (directed & 1) : directed;
  return A5 ? (interleaved + 50) % 100 : interleaved;
}

export function scanUs2066(state: State, { blink, fade }: Moment): Scan {
  const { registers: r, module } = state;
  const level = fadedContrast(r, fade);
  if (!r.D || level < 0) return DARK;
  const bands = bandsOf(state);
  const width = 5 + r.FW;
  const columns = r.FW ? 96 : 100;
  const rows = bands.flatMap(({ cells, hiddenDots, glyphRows }) =>
    glyphRows.map((y) => {
      const dots = cells.map((cell) => dotsOf(cellRow(state, cell, y, blink), width)).join('');
      return toPins(dots.slice(hiddenDots, hiddenDots + columns), r);
    }),
  );
  const text = bands.map(({ cells }) => cells.map(({ code }) => character(code, r)).join(''));
  return { rows, text: isUpright(module, r) ? text : undefined, brightness: (level + 1) / 256 };
}

/** What each band of eight rows shows. */
export function bandsOf(state: State) {
  const { DH, UD } = state.registers;
  const layout = (DH && DOUBLE_HEIGHT[UD]) || [0, 1, 2, 3];
  return state.lineStarts.map((_, band) => {
    const line = layout[band];
    const top = layout.indexOf(line);
    const tall = top !== layout.lastIndexOf(line);
    const glyphRows = range(8).map((y) => (tall ? 4 * (band - top) + (y >> 1) : y));
    return { ...visibleCells(state, line), line, glyphRows };
  });
}

interface Cell {
  /** In the one array of 80 cells. */
  index: number;
  code: number;
  hasCursor: boolean;
}

/** A line's cells from the left edge of the glass, and how many dots of the first have scrolled past it. */
function visibleCells({ registers: r, ddram, shifts, lineStarts, lineLength }: State, line: number) {
  const width = 5 + r.FW;
  const scroll = !r["DH'"] && (r.HS >> line) & 1 ? Math.min(r.SQ, 48) : 0;
  const first = shifts[line] + Math.floor(scroll / width);
  const cells = range(21).map((position): Cell => {
    const offset = (first + position) % lineLength;
    const index = line * lineLength + offset;
    return { index, code: ddram[index], hasCursor: lineStarts[line] + offset === r.AC };
  });
  return { cells, hiddenDots: scroll % width };
}

function cellRow({ registers: r, rom, cgram }: State, { code, hasCursor }: Cell, y: number, blink: boolean): number {
  let bits = isCustom(code, r) ? cgram[8 * (code % 8) + y] : rom(tableOf(r), code, y);
  if (blink && r.BE && bits & 0x80) bits = 0;
  if (blink && r.BE && bits & 0x40) bits &= ~(0x10 << r.FW);
  if (hasCursor && r.BW) bits = blink ? ~bits : bits;
  else if (hasCursor && ((r.C && y === 7) || (r.B && blink))) bits = ~0;
  return r.REV ? ~bits : bits;
}

function toPins(dots: string, r: Settings): string {
  const pins = Array<string>(SEG_PINS).fill('.');
  for (let column = 0; column < dots.length; column++) pins[segPin(column, r)] = dots.charAt(column);
  return pins.join('');
}

export const tableOf = (r: Settings) => Math.min(r.ROM, 2);

export const isCustom = (code: number, r: Settings) => code < CUSTOM_CODES[r.OPR];

const character = (code: number, r: Settings) =>
  isCustom(code, r) ? CUSTOM_CHARACTERS.charAt(code % 8) : US2066_FONT.character(tableOf(r), code);
