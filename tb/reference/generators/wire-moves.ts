// Moves below the level of the byte, which differ from bus to bus: bursts, broken frames and lost nibbles.

import fc from 'fast-check';
import type { ChipName } from '../modules.ts';
import { dotsOf } from '../scan.ts';
import { TRAITS } from '../traits.ts';
import type { Composer } from './composer.ts';
import { bytes, move, upTo } from './moves.ts';

/** Bytes of one kind, in one frame. A serial frame may be a read, and `ragged` is bits that belong to no byte. */
interface Burst {
  isData: boolean;
  isRead: boolean;
  payload: number[];
  ragged: string;
}

const bitsOf = (value: number, width: number) => dotsOf(value, width).replaceAll('#', '1').replaceAll('.', '0');
const lowFirst = (nibble: number) => [...bitsOf(nibble, 4)].reverse().join('');

const bursts = fc.record<Burst>({
  isData: fc.boolean(),
  isRead: upTo(3).map((dice) => dice === 3),
  payload: fc.array(bytes, { maxLength: 4 }),
  ragged: fc.oneof(fc.constant(''), fc.string({ unit: fc.constantFrom('0', '1'), maxLength: 20, size: 'max' })),
});

export function serialFrame(chip: ChipName, { isData, isRead, payload, ragged }: Burst): string {
  const [rs, rw] = [Number(isData), Number(isRead)];
  if (TRAITS[chip].serialFraming === 'rs-rw')
    return `${rs}${rw}${payload.map((byte) => bitsOf(byte, 8)).join('')}${ragged}`;
  const padded = (byte: number) => `${lowFirst(byte)}0000${isRead ? '' : `${lowFirst(byte >> 4)}0000`}`;
  return `11111${rw}${rs}0${payload.map(padded).join('')}${ragged}`;
}

/** The frame of a lone write, or without a byte of a lone read. */
export function loneSerialFrame(chip: ChipName, isData: boolean, byte?: number): string {
  const isRead = byte === undefined;
  const ragged = isRead && TRAITS[chip].serialFraming === 'rs-rw' ? '00000000' : '';
  return serialFrame(chip, { isData, isRead, payload: [byte ?? 0], ragged });
}

/** Every burst but the last goes a byte at a time, under Co=1. */
function i2cBytes(parts: Burst[]): number[] {
  return parts.flatMap(({ isData, payload }, index) => {
    const control = isData ? 0x40 : 0x00;
    return index < parts.length - 1 ? payload.flatMap((byte) => [0x80 | control, byte]) : [control, ...payload];
  });
}

/** Loses count of the nibbles, or gives the chip the wrong bus width, and then recovers. */
function slip(host: Composer, nibbles: number[]): void {
  const { hostSendsNibbles, module } = host.reference;
  if (!hostSendsNibbles && TRAITS[module.chip].widthFrom === 'DL') host.add({ op: 'cmd', bytes: [0x28] });
  for (const value of nibbles)
    host.add(hostSendsNibbles ? { op: 'nibble', value } : { op: 'cmd', bytes: [value << 4] });
  host.realign();
}

const strayNibbles = fc
  .tuple(fc.array(upTo(15), { maxLength: 3 }), upTo(7), fc.array(upTo(15), { maxLength: 2 }))
  .map(([before, zeros, after]) => [...before, ...Array<number>(zeros).fill(0), ...after]);

export const wireMoves = move(
  [fc.array(bursts, { minLength: 1, maxLength: 3 }), upTo(20), strayNibbles],
  (host, parts, dice, nibbles) => {
    const { address, module } = host.reference;
    // One time in three, the address is another chip's by one bit, or chip select rises a few clocks early.
    const fault = Math.max(dice - 13, 0);
    const bits = parts.map((part) => serialFrame(module.chip, part)).join('');
    if (host.bus === 'i2c') host.add({ op: 'i2c', address: address ^ ((1 << fault) >> 1), bytes: i2cBytes(parts) });
    else if (host.bus === 'spi') host.add({ op: 'bits', bits: bits.slice(0, Math.max(bits.length - (fault % 4), 1)) });
    else slip(host, nibbles);
  },
);
