import type { Witness } from '../witness.ts';
import { placeOf } from '../wording.ts';

/** The host has sent something to a chip that has no supply or is held in reset. */
export function warnOfSleep(witness: Witness): void {
  const [state, cure] = witness.board.supplies.vdd
    ? ['the reset pin was low', 'raise it first']
    : ['VDD was off', 'switch it on first'];
  witness.unheard = `${state}; ${cure}`;
  witness.warn('power-sequence', state, () => {
    return `the transfer at ${placeOf(witness.now)} was lost, because ${state} and the chip hears nothing then; ${cure}`;
  });
}

/** It may be for another chip on the bus, so it is told only if nothing else arrives. */
export function noteDeselected(witness: Witness): void {
  witness.unheard ??= 'chip select stayed high; hold it low during each transfer';
}
