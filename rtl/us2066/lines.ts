import { states } from '../../sim/index.ts';

/** Encoded as NW, N. */
export const LineMode = states('lines', ['ONE', 'TWO', 'THREE', 'FOUR']);

export const DDRAM_CELLS = 80;

/** The DDRAM addresses of each line, by line mode (US2066 §5.11). */
export const LINES = [
  { length: 80, starts: [0x00] },
  { length: 40, starts: [0x00, 0x40] },
  { length: 20, starts: [0x00, 0x20, 0x40] },
  { length: 20, starts: [0x00, 0x20, 0x40, 0x60] },
];
