import type { ChipProfile } from '../board/chips/profile.ts';
import type { BusName } from '../board/pins.ts';
import { InputError } from '../input/input-error.ts';

/** The buses on which each kind of raw traffic can be sent. */
const RAW_TRAFFIC = {
  nibble: ['6800-4', '8080-4'],
  i2c: ['i2c'],
  spi: ['spi'],
  bits: ['spi'],
};

export type RawTraffic = keyof typeof RAW_TRAFFIC;

/** Bytes one by one, in arrays, or both. */
export type Bytes = (number | Iterable<number>)[];

export function checkBus(traffic: RawTraffic, bus: BusName): void {
  const buses = RAW_TRAFFIC[traffic];
  if (!buses.includes(bus))
    throw new InputError(`${traffic} needs the bus ${buses.join(' or ')}, but the bus is ${bus}`);
}

export function checkResetPin({ timing, label }: ChipProfile): void {
  if (!timing.reset) throw new InputError(`the ${label} has no reset pin; switch vdd off and on`);
}

export function checkNumber(value: unknown, largest: number, what: string): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= largest) return value;
  throw new InputError(`${value} is not ${what}: use a whole number from 0 to ${largest}`);
}

export function checkBytes(bytes: Bytes): number[] {
  const flat: number[] = [];
  for (const part of bytes) {
    for (const byte of typeof part === 'object' && part ? part : [part]) flat.push(checkNumber(byte, 0xff, 'a byte'));
  }
  return flat;
}
