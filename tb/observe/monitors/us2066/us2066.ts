import { LINES } from '../../../../rtl/us2066/lines.ts';
import type { Us2066State } from '../../../board/chips/us2066-state.ts';
import { titleOf } from '../../log/meanings.ts';
import { watchAddresses } from '../addresses.ts';
import { watchArguments } from '../arguments.ts';
import { durationOf, watchBusy } from '../busy.ts';
import { US2066_BUSY } from '../busy-times.ts';
import type { MonitorContext, Sent } from '../context.ts';
import { watchGlass } from '../glass.ts';
import { Scoreboard } from '../scoreboard.ts';
import { hex } from '../wording.ts';
import { watchCommandSets } from './command-sets.ts';
import { watchCustomCharacters } from './custom-characters.ts';
import { LIGHTING, watchMapping } from './picture.ts';
import { watchPower } from './power.ts';
import { watchRandomDdram } from './random-ddram.ts';
import { watchRegulator } from './regulator.ts';
import { watchSettings } from './settings.ts';

/** With RE=0 these are CGRAM addresses, and start-ups that must survive a restart send them so. */
const EXTENDED_COMMANDS = [0x71, 0x72, 0x78, 0x79];

const ADDRESS_RULES = LINES.map(({ length, starts }) => {
  const lines = starts.map((start) => `${hex(start)}–${hex(start + length - 1)}`).join(', ');
  return `in ${starts.length}-line mode use ${lines} (§7.1.11), or set the number of lines first`;
});

export function watchUs2066(context: MonitorContext<Us2066State>): void {
  const scoreboard = new Scoreboard(context);
  watchRandomDdram(context);
  watchExecution(context);
  watchArguments(context, () => context.chip.SD() === 0);
  watchCommandSets(context);
  watchSettings(context);
  watchAddresses(context, () => ADDRESS_RULES[context.chip.line_mode()]);
  watchCustomCharacters(context, scoreboard);
  watchMapping(context, scoreboard);
  watchPower(context);
  watchRegulator(context);
  watchGlass(context, scoreboard, LIGHTING, EXTENDED_COMMANDS);
}

/** Every transfer but a status read makes the chip busy, and Clear and Home for longer. */
function watchExecution(context: MonitorContext<Us2066State>): void {
  const { short, long, startingHz } = US2066_BUSY;
  let previous: Sent | undefined;
  let slow: Sent | undefined;
  watchBusy(context, (sent) => {
    const pending = slow && sent.timeNs - slow.timeNs <= durationOf(long.clocks, context) ? slow : undefined;
    const { kind, clocks, printedNs, toleratedClocks } = pending ? long : short;
    const [start, title] = pending ? [pending, titleOf('us2066', pending.op)] : [previous ?? sent, 'the transfer'];
    const slowness = Math.max(startingHz / context.board.oscillatorHz, 1);
    // A fast host gets here with every byte, and a spread would double the time of its run.
    return { kind, clocks, printedNs: printedNs * slowness, toleratedClocks, start, title };
  });
  context.onTransfer((sent) => {
    if (sent.op === 'CLEAR_DISPLAY' || sent.op === 'RETURN_HOME') slow = sent;
    if (sent.op !== 'NONE' && sent.op !== 'READ_STATUS') previous = sent;
  });
}
