/** Dots drawn with text characters, several to a character. */
import { inGroups } from '../../../sim/in-groups.ts';

export interface Mosaic {
  /** The bit that each dot of one character sets, by row and column. */
  bits: number[][];
  character: (pattern: number) => string;
}

export const HALF_BLOCKS: Mosaic = {
  bits: [[1], [2]],
  character: (pattern) => ' ▀▄█'[pattern],
};

export const BRAILLE: Mosaic = {
  bits: [
    [0x01, 0x08],
    [0x02, 0x10],
    [0x04, 0x20],
    [0x40, 0x80],
  ],
  character: (pattern) => (pattern === 0 ? ' ' : String.fromCharCode(0x2800 + pattern)),
};

/** Turns rows of `#` and `.` into lines of text. */
export function drawMosaic(dots: string[], { bits, character }: Mosaic): string[] {
  const [height, width] = [bits.length, bits[0].length];
  return inGroups(dots, height).map((rows) => {
    const patterns = new Array<number>(Math.ceil(rows[0].length / width)).fill(0);
    rows.forEach((row, y) => {
      for (const { index: x } of row.matchAll(/#/g)) patterns[Math.floor(x / width)] |= bits[y][x % width];
    });
    return patterns.map(character).join('');
  });
}
