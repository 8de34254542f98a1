import { LINES } from '../../../../rtl/us2066/lines.ts';
import { titleOf } from '../../log/meanings.ts';
import { watchAddresses } from '../addresses.ts';
import { watchArguments } from '../arguments.ts';
import { durationOf, watchBusy } from '../busy.ts';
import { DarknessMonitor } from '../darkness.ts';
import { Ink } from '../ink.ts';
import type { Sent, Witness } from '../witness.ts';
import { hex } from '../wording.ts';
import { watchCommandSets } from './command-sets.ts';
import { watchCustomCharacters } from './custom-characters.ts';
import { LIGHTING, watchMapping } from './picture.ts';
import { watchPower } from './power.ts';
import { watchSettings } from './settings.ts';

/** The execution times, each with three clocks for the crossing. */
const SHORT_CLOCKS = 20 + 3;
const LONG_CLOCKS = 820 + 3;
const FIELD = 'real parts are known to tolerate it';

const ADDRESS_RULES = LINES.map(({ length, starts }) => {
  const lines = starts.map((start) => `${hex(start)}–${hex(start + length - 1)}`).join(', ');
  return `in ${starts.length}-line mode use ${lines} (§7.1.11), or set the number of lines first`;
});

export function watchUs2066(witness: Witness): void {
  const ink = new Ink(witness);
  watchExecution(witness);
  watchArguments(witness, () => witness.read('decoder.SD') === 0);
  watchCommandSets(witness);
  watchSettings(witness);
  watchAddresses(witness, () => ADDRESS_RULES[witness.read('modes.line_mode')]);
  watchCustomCharacters(witness, ink);
  watchMapping(witness, ink);
  watchPower(witness);
  new DarknessMonitor(witness, ink, LIGHTING);
}

/** Every transfer but a status read makes the chip busy, and Clear and Home for longer. */
function watchExecution(witness: Witness): void {
  let previous: Sent | undefined;
  let slow: Sent | undefined;
  watchBusy(witness, (sent) => {
    if (slow && sent.timeNs - slow.timeNs <= durationOf(LONG_CLOCKS, witness)) {
      return { start: slow, title: titleOf('us2066', slow.op), clocks: LONG_CLOCKS, field: FIELD };
    }
    return { start: previous ?? sent, title: 'the transfer', clocks: SHORT_CLOCKS, field: FIELD };
  });
  witness.onTransfer((sent) => {
    if (sent.op === 'CLEAR_DISPLAY' || sent.op === 'RETURN_HOME') slow = sent;
    if (sent.op !== 'NONE' && sent.op !== 'READ_STATUS') previous = sent;
  });
}
