import type { MonitorContext } from '../context.ts';
import { placeOf } from '../wording.ts';

/** Why a chip that is not awake hears nothing. */
export const sleepOf = ({ board }: MonitorContext): [state: string, cure: string] =>
  board.supplies.vdd ? ['the reset pin was low', 'raise it first'] : ['VDD was off', 'switch it on first'];

/** The host has sent something to a chip that has no supply or is held in reset. */
export function warnOfSleep(context: MonitorContext): void {
  const [state, cure] = sleepOf(context);
  context.warn('power-sequence', state, () => {
    return `the transfer at ${placeOf(context.now)} was lost, because ${state} and the chip hears nothing then; ${cure}`;
  });
}
