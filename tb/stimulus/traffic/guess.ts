import { USUAL_BACKPACK_ADDRESSES } from '../../board/backpack.ts';
import type { BusName } from '../../board/pins.ts';
import { hexByte } from '../../input/hex.ts';
import { type Connections, formatPinMap } from '../pin-map.ts';
import { guessParallel } from './guess-parallel.ts';
import { guessI2c, guessSerial } from './guess-serial.ts';
import type { Trace } from './line-record.ts';

/** A bus that a host's edges fit. */
export interface Guess {
  bus: BusName;
  map: Connections;
  /** On I²C, those that the host calls. */
  addresses?: number[];
  /** On a parallel bus, how much the bytes look like a driver's. */
  likelihood?: number;
  hasStartUp?: boolean;
}

/** A host that calls more addresses than this is scanning the bus. */
export const MOST_CALLED = 8;

/** A parallel bus is told by its text, so it is the display's. The others are told by shape, the stricter first. */
export const guessWiring = (trace: Trace) => guessParallel(trace) ?? guessI2c(trace) ?? guessSerial(trace);

export const backpackCalledIn = ({ addresses = [] }: Guess) =>
  addresses.length > MOST_CALLED ? undefined : addresses.find((address) => USUAL_BACKPACK_ADDRESSES.includes(address));

/** As they are typed in a shell. */
export function flagsFor(guess: Guess): string {
  const [backpack, map] = [backpackCalledIn(guess), formatPinMap(guess.map)];
  const bus = backpack ? `--backpack ${hexByte(backpack)}` : `--bus ${guess.bus}`;
  return `${bus} --map ${/^[\w=,.]+$/.test(map) ? map : `"${map}"`}`;
}
