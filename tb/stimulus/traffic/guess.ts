import type { BusName } from '../../board/pins.ts';
import type { Connections } from '../pin-map.ts';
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
}

/** The strictest pattern is tried first. */
export const guessWiring = (trace: Trace) => guessI2c(trace) ?? guessParallel(trace) ?? guessSerial(trace);
