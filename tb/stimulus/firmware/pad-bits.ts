/** A bit for each pad, kept as a byte for each port. */
import { type Pad, PORT_LETTERS } from './mcus/mcu.ts';

/** What one side does with the pads. A high level on a pad that is not driven is its pull-up. */
export class Outputs {
  readonly driven = new Uint8Array(PORT_LETTERS.length);
  readonly high = new Uint8Array(PORT_LETTERS.length);
}

export const bitOfPad = (pad: Pad) => 1 << (pad & 7);

export const hasBit = (bytes: Uint8Array, pad: Pad) => (bytes[pad >> 3] & bitOfPad(pad)) !== 0;

export function setBit(bytes: Uint8Array, pad: Pad, isSet: boolean): void {
  bytes[pad >> 3] = merge(bytes[pad >> 3], isSet ? 0xff : 0, bitOfPad(pad));
}

/** `word`, with the bits under `mask` taken from `other`. */
export const merge = (word: number, other: number, mask: number) => (word & ~mask) | (other & mask);
