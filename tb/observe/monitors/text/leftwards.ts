/** Text that runs to the left, as I/D is 0, from a place that leaves it no room. */
import type { MonitorContext, Sent } from '../context.ts';
import { isNonBlank, type Scoreboard } from '../scoreboard.ts';
import { byteAt, hex, placeOf } from '../wording.ts';
import { type MissingText, tellOfMissingText } from './missing.ts';
import { SHIFTS, Window } from './window.ts';

const [INCREMENT, SHIFT] = [0x02, 0x01];

/** Writes to one address after another. */
interface Run {
  first: Sent;
  entryMode: Sent;
  /** The cells from the first to the left edge of its row. Undefined if it is off the glass, or right of the middle. */
  room?: number;
  length: number;
  /** The characters beyond that edge. */
  beyond: number;
  nextAddress: number;
}

/** Text from right to left begins at the right, and like any other it may run over the far edge. */
export function watchLeftwards(context: MonitorContext, scoreboard: Scoreboard): void {
  let run: Run | undefined;
  /** The runs that lost as much as they showed, by the write at which they did. */
  const losses = new WeakMap<Sent, Run>();

  context.on('WRITE_RAM', (sent) => {
    const entryMode = context.last('ENTRY_MODE');
    const { ram, address, cell } = sent.found;
    if (!entryMode || entryMode.byte & (INCREMENT | SHIFT) || ram !== 'DDRAM' || context.chip.ID()) return;
    if (run?.entryMode !== entryMode || run.nextAddress !== address) {
      const column = new Window(context.board).columnOf(cell) ?? Number.POSITIVE_INFINITY;
      const room = column < context.board.module.glass.columns / 2 ? column + 1 : undefined;
      run = { first: sent, entryMode, room, length: 0, beyond: 0, nextAddress: address };
    }
    run.nextAddress = context.pointer.address;
    const { room } = run;
    if (room && ++run.length > room && isNonBlank(sent) && ++run.beyond === room) losses.set(sent, run);
  });

  context.onFinish((frame) => {
    const window = new Window(context.board);
    if (frame.brightness === 0 || scoreboard.shownRam !== 'DDRAM' || window.isShifted) return;
    for (const sent of scoreboard.in('DDRAM')) {
      const { first, entryMode } = losses.get(sent) ?? {};
      if (!first || !entryMode || context.causes.explain('text misplaced', first.timeNs)) continue;
      if (SHIFTS.some((op) => (context.last(op)?.timeNs ?? 0) > first.timeNs)) continue;
      const text: MissingText = {
        when: first,
        fault: `the text at ${placeOf(first)} runs off the left edge of its row, because ${byteAt(entryMode)} set I/D=0`,
        cure: `send ${hex(entryMode.byte | INCREMENT)} to write from left to right`,
        doubt:
          window.columnOf(sent.found.cell) === undefined ? undefined : 'It goes on in another row, which may be meant',
      };
      tellOfMissingText(context, frame, 'leftwards', text);
      return;
    }
  });
}
