import { formatTime } from '../../input/quantities.ts';
import type { BusyTime } from './busy-times.ts';
import type { MonitorContext, Sent } from './context.ts';
import { byteAt, type Moment, placeOf } from './wording.ts';

/** Something that keeps a chip busy. */
export interface Task extends BusyTime {
  title: string;
  start: Moment;
}

export const durationOf = (clocks: number, { board }: MonitorContext) => (clocks * 1e9) / board.oscillatorHz;

/** `write-while-busy`. `taskOf` says what a chip was doing when a transfer found it busy. */
export function watchBusy(context: MonitorContext, taskOf: (sent: Sent) => Task): void {
  /** The start of the last task that got a warning, which then covers the writes that follow. */
  let harmedNs: number | undefined;

  context.onTransfer((sent) => {
    if (!sent.wasBusy || sent.op === 'READ_STATUS') return;
    const task = taskOf(sent);
    const { kind, start, printedNs = Number.POSITIVE_INFINITY, toleratedClocks } = task;
    const elapsedNs = sent.timeNs - start.timeNs;
    const isDropped = sent.op === 'NONE';
    if (!isDropped && elapsedNs >= printedNs) return;
    const isTolerated = toleratedClocks !== undefined && elapsedNs >= durationOf(toleratedClocks, context);
    const excuse = sent.op === 'WRITE_RAM' ? undefined : task.onlyWritesWait;
    if (!isDropped && (excuse || (isTolerated && harmedNs !== start.timeNs))) {
      context.note('write-while-busy', kind, () => explainNote(context, sent, task, excuse));
    } else {
      harmedNs = start.timeNs;
      const evidence = [{ timeNs: start.timeNs, name: task.title }];
      context.warn('write-while-busy', kind, () => explainWarning(context, sent, task), { evidence, ...context.now });
    }
  });
}

function faultOf(sent: Sent, { title, start }: Task): string {
  const what = sent.isRead ? `the data read at ${placeOf(sent)}` : byteAt(sent);
  return `${what} came ${formatTime(sent.timeNs - start.timeNs)} after ${title} at ${placeOf(start)}`;
}

const ruleOf = (context: MonitorContext, { clocks }: Task) =>
  `keeps the chip busy for up to ${formatTime(Math.ceil(durationOf(clocks, context) / 1000) * 1000)}`;

const cureOf = ({ board }: MonitorContext) =>
  board.profile.hasBusyFlag ? 'poll BF or wait that long' : 'wait that long, as there is no busy flag';

function explainNote(context: MonitorContext, sent: Sent, task: Task, excuse?: string): string {
  const field = excuse
    ? `but ${excuse}, so only RAM writes seem to need the wait`
    : 'but shipped drivers do the same, and real parts are known to tolerate it';
  return `${faultOf(sent, task)}. That ${ruleOf(context, task)}, ${field}; to be safe, ${cureOf(context)}.`;
}

function explainWarning(context: MonitorContext, sent: Sent, task: Task): string {
  const { harm = 'the datasheet promises nothing' } = task;
  const outcome = sent.op === 'NONE' ? 'it was dropped' : `the model executed it, but ${harm}`;
  if (context.board.oscillatorHz === 0) {
    return `${faultOf(sent, task)}, which cannot end without the oscillator; ${outcome}; send 15h first`;
  }
  return `${faultOf(sent, task)}, which ${ruleOf(context, task)}; ${outcome}; ${cureOf(context)}`;
}
