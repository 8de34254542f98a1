import type { Witness } from '../witness.ts';
import { placeOf } from '../wording.ts';

/** Why a chip that is not awake hears nothing. */
export const sleepOf = ({ board }: Witness): [state: string, cure: string] =>
  board.supplies.vdd ? ['the reset pin was low', 'raise it first'] : ['VDD was off', 'switch it on first'];

/** The host has sent something to a chip that has no supply or is held in reset. */
export function warnOfSleep(witness: Witness): void {
  const [state, cure] = sleepOf(witness);
  witness.warn('power-sequence', state, () => {
    return `the transfer at ${placeOf(witness.now)} was lost, because ${state} and the chip hears nothing then; ${cure}`;
  });
}

/** It may be for another chip on the bus, so it is told only if nothing else arrives. */
export function noteDeselected(witness: Witness): void {
  witness.wasDeselected = true;
}
