import { CROSSING_CLOCKS } from '../../../../rtl/bus/busy-timer.ts';
import { EXECUTION_CLOCKS } from '../../../../rtl/us2066/busy-flag.ts';
import { LINES } from '../../../../rtl/us2066/lines.ts';
import type { Us2066State } from '../../../board/chips/us2066-state.ts';
import { titleOf } from '../../log/meanings.ts';
import { watchAddresses } from '../addresses.ts';
import { watchArguments } from '../arguments.ts';
import { durationOf, watchBusy } from '../busy.ts';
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

const SHORT = { kind: 'short', clocks: EXECUTION_CLOCKS.short + CROSSING_CLOCKS, printedNs: 37_000 };
const LONG = { kind: 'long', clocks: EXECUTION_CLOCKS.long + CROSSING_CLOCKS, printedNs: 1_520_000 };
/** The SO1602A sheet prints its waits for 540 kHz, though the chip starts at 505 kHz. */
const STARTING_HZ = 505_000;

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
  let previous: Sent | undefined;
  let slow: Sent | undefined;
  watchBusy(context, (sent) => {
    const task =
      slow && sent.timeNs - slow.timeNs <= durationOf(LONG.clocks, context)
        ? { ...LONG, start: slow, title: titleOf('us2066', slow.op) }
        : { ...SHORT, start: previous ?? sent, title: 'the transfer' };
    const slowness = Math.max(STARTING_HZ / context.board.oscillatorHz, 1);
    return { ...task, printedNs: task.printedNs * slowness, toleratedClocks: 0 };
  });
  context.onTransfer((sent) => {
    if (sent.op === 'CLEAR_DISPLAY' || sent.op === 'RETURN_HOME') slow = sent;
    if (sent.op !== 'NONE' && sent.op !== 'READ_STATUS') previous = sent;
  });
}
