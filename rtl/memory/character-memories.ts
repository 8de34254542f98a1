import { concat, defineModule, input, output } from '../../sim/index.ts';
import type { ChipCorner } from '../chip-options.ts';
import { dualPortRam } from './dual-port-ram.ts';

/** The user's characters: a byte for each row of dots (US2066 §5.13). */
export const characterRam = (corners?: readonly ChipCorner[]) => dualPortRam('cgram', 64, corners);

/** `image` holds four tables of 256 characters, with `2 ** rowBits` rows of each. */
export function cgrom(image: Uint8Array, name = 'cgrom', rowBits = 3) {
  const ports = { read: input(1), font: input(2), code: input(8), row: input(rowBits), dots: output(5) };
  /** The character ROM (US2066 §5.12). `dots` follows a clock after `read`; bit 4 is the leftmost. */
  return defineModule(name, ports, (m, io) => {
    const patterns = m.rom('patterns', 5, image);
    m.reg(io.dots, { reset: false });
    m.when(io.read, () => m.next(io.dots, patterns.at(concat(io.font, io.code, io.row))));
  });
}
