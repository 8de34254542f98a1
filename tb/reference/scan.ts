/** The slow effects, at the moment when a frame begins. */
export interface Moment {
  /** True in the second half of the blink period. */
  blink: boolean;
  /** How many steps the fade has gone down. */
  fade: number;
}

/** What a chip shows during one frame. */
export interface Scan {
  /** For each row time, `#` or `.` for each SEG pin from the first. A row that is missing is dark. */
  rows: string[];
  /** The characters of each row of cells from the top, or nothing when the glass cannot be read as text. */
  text?: string[];
  brightness: number;
}

export const DARK: Scan = { rows: [], text: [], brightness: 0 };

export interface Timing {
  /** 0 while the oscillator is stopped. */
  oscillatorHz: number;
  /** The lengths of phases 1, 2 and 3 of a row, in oscillator clocks. */
  phaseClocks: [number, number, number];
  /** For each row time of a frame, the mask of the COM pins that are selected. */
  commons: number[];
}

export const rowClocksOf = ({ phaseClocks }: Timing): number => phaseClocks[0] + phaseClocks[1] + phaseClocks[2];

export const frameClocksOf = (timing: Timing): number => rowClocksOf(timing) * timing.commons.length;

/** How `text` spells the eight CGRAM characters. */
export const CUSTOM_CHARACTERS = '⓪①②③④⑤⑥⑦';

export const SEG_PINS = 100;

export const range = (length: number): number[] =>
  Array(length)
    .fill(0)
    .map((_, index) => index);

export const modulo = (value: number, modulus: number): number => ((value % modulus) + modulus) % modulus;

/** One row of a cell as dots, with the top bit on the left. */
export function dotsOf(bits: number, width: number): string {
  let dots = '';
  for (let bit = width - 1; bit >= 0; bit--) dots += (bits >> bit) & 1 ? '#' : '.';
  return dots;
}
