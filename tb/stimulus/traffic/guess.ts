import type { Board } from '../../board/board.ts';
import { hexByte } from '../../input/hex.ts';
import { USUAL_BACKPACK_ADDRESSES } from '../../observe/connector-advice.ts';
import { hex } from '../../observe/monitors/wording.ts';
import { formatPinMap } from '../pin-map.ts';
import { guessParallel } from './guess-parallel.ts';
import { guessI2c, guessSerial } from './guess-serial.ts';
import type { Guess, Trace } from './line-record.ts';

/** A host that calls more addresses than this is scanning the bus. */
export const MOST_CALLED = 8;

/** A parallel bus is told by its text, so it is the display's. The others are told by shape, the stricter first. */
export const guessWiring = (trace: Trace) => guessParallel(trace) ?? guessI2c(trace) ?? guessSerial(trace);

const backpackCalledIn = ({ addresses = [] }: Guess) =>
  addresses.length > MOST_CALLED ? undefined : addresses.find((address) => USUAL_BACKPACK_ADDRESSES.includes(address));

/** As they are typed in a shell. */
export function flagsFor(guess: Guess): string {
  const [backpack, map] = [backpackCalledIn(guess), formatPinMap(guess.map)];
  const bus = backpack ? `--backpack ${hexByte(backpack)}` : `--bus ${guess.bus}`;
  return `${bus} --map ${/^[\w=,.]+$/.test(map) ? map : `"${map}"`}`;
}

/** For lines that call an adapter which the board lacks, and could have. */
export function missingAdapter(guess: Guess, { connector, module }: Board): string | undefined {
  const backpack = backpackCalledIn(guess);
  if (!backpack || guess.addresses?.includes(connector.address) || !module.buses.includes('6800-4')) return undefined;
  return `They carry I²C to ${hex(backpack)}, where a PCF8574 answers, and fit ${flagsFor(guess)}`;
}

/** For a recording of I²C, and a module without that bus. */
export function cureForNoI2c(guess?: Guess): string {
  const isOtherBus = guess && (guess.bus !== 'i2c' || backpackCalledIn(guess));
  return isOtherBus ? `its edges fit ${flagsFor(guess)}` : 'give another --module, or --backpack';
}
