import { input, output } from '../../../sim/index.ts';

/** A byte for a controller to write. */
export interface Write {
  isData: boolean;
  byte: number;
  /** On a 4-bit bus, only its high half is sent. */
  isLone?: boolean;
}

/** Once started, each controller here makes its writes, reads the status into `status`, and is `done`. */
export const HANDSHAKE = { start: input(1), status: output(8), done: output(1) };
