import type { Connector } from '../board/connector.ts';
import type { BusName } from '../board/pins.ts';
import { InputError, shown } from '../input/input-error.ts';
import { parseTime } from '../input/quantities.ts';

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

const MAX_CLOCK_HZ = 250e6;

export function checkBus(traffic: RawTraffic, { bus, connector }: { bus: BusName; connector: Connector }): void {
  const buses = RAW_TRAFFIC[traffic];
  if (buses.includes(bus) || buses.includes(connector.bus)) return;
  const needed = buses.join(' or ') + (traffic === 'i2c' ? ' or a backpack' : '');
  throw new InputError(`${traffic} needs the bus ${needed}, but the bus is ${bus}`);
}

export function checkClock(hz = 1): void {
  if (!(hz >= 1 && hz <= MAX_CLOCK_HZ)) throw new InputError('the clock is outside the limits of 1 Hz and 250 MHz');
}

/** From nanoseconds, or a time such as `'1.5ms'`. */
export function nanosecondsIn(time: number | string): number {
  const timeNs = typeof time === 'string' ? parseTime(time) : time;
  if (!(timeNs >= 0 && Number.isFinite(timeNs))) throw new InputError(`cannot wait for ${time} ns`);
  return Math.round(timeNs);
}

export function checkNumber(value: unknown, largest: number, what: string): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= largest) return value;
  throw new InputError(`${shown(value)} is not ${what}: use a whole number from 0 to ${largest}`);
}

export function checkBytes(bytes: Bytes): number[] {
  const flat: number[] = [];
  for (const part of bytes) {
    for (const byte of typeof part === 'object' && part ? part : [part]) flat.push(checkNumber(byte, 0xff, 'a byte'));
  }
  return flat;
}
