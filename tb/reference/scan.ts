/** The slow effects, at the moment when a frame begins. */
export interface Moment {
  /** True in the second half of the blink period. */
  blink: boolean;
  /** How many steps the fade has gone down. */
  fade: number;
}

/** What a chip puts on its pins during one frame. */
export interface Scan {
  /** The rows in the order of scanning: a mask of COM pins, and `#` or `.` for each SEG pin from the first. */
  rows: { com: number; seg: string }[];
  /** The characters of each row of cells from the top, or nothing when the glass cannot be read as text. */
  text?: string[];
  brightness: number;
}

/** A frame that lights nothing. */
export const DARK: Scan = { rows: [], text: [], brightness: 0 };

export interface Timing {
  /** 0 while the oscillator is stopped. */
  oscillatorHz: number;
  rowClocks: number;
  rowsPerFrame: number;
}

/** How `text` spells the eight CGRAM characters. */
export const CUSTOM_CHARACTERS = '⓪①②③④⑤⑥⑦';

export const SEG_PINS = 100;

export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

export const modulo = (value: number, modulus: number): number => ((value % modulus) + modulus) % modulus;

/** One row of a cell as dots, with the top bit on the left. */
export function dotsOf(bits: number, width: number): string {
  let dots = '';
  for (let bit = width - 1; bit >= 0; bit--) dots += (bits >> bit) & 1 ? '#' : '.';
  return dots;
}
