import { formatTime } from '../../input/quantities.ts';
import type { Sent, Witness } from './witness.ts';
import { byteAt, type Moment, placeOf } from './wording.ts';

/** Something that keeps a chip busy. */
export interface Task {
  /** Tasks of one kind share an entry. */
  kind: string;
  title: string;
  start: Moment;
  /** In oscillator clocks. */
  clocks: number;
  /** The wait that a sheet prints, where that is shorter. */
  printedNs?: number;
  /** Shipped drivers go on after so many clocks, and real parts take it. */
  toleratedClocks?: number;
  /** What real parts do with a byte that comes sooner than that. */
  harm?: string;
}

export const durationOf = (clocks: number, { board }: Witness) => (clocks * 1e9) / board.oscillatorHz;

/** `write-while-busy`. `taskOf` says what a chip was doing when a transfer found it busy. */
export function watchBusy(witness: Witness, taskOf: (sent: Sent) => Task): void {
  /** The start of the last task that got a warning, which then covers the bytes that follow. */
  let harmedNs: number | undefined;

  witness.onTransfer((sent) => {
    if (!sent.wasBusy || sent.op === 'READ_STATUS') return;
    const task = taskOf(sent);
    const { kind, start, printedNs = Number.POSITIVE_INFINITY, toleratedClocks } = task;
    const elapsedNs = sent.timeNs - start.timeNs;
    const isDropped = sent.op === 'NONE';
    if (!isDropped && elapsedNs >= printedNs) return;
    const isTolerated = toleratedClocks !== undefined && elapsedNs >= durationOf(toleratedClocks, witness);
    if (isTolerated && !isDropped && harmedNs !== start.timeNs) {
      witness.note('write-while-busy', kind, () => explainNote(witness, sent, task));
    } else {
      harmedNs = start.timeNs;
      witness.warn('write-while-busy', kind, () => explainWarning(witness, sent, task));
    }
  });
}

function faultOf(sent: Sent, { title, start }: Task): string {
  const what = sent.isRead ? `the data read at ${placeOf(sent)}` : byteAt(sent);
  return `${what} came ${formatTime(sent.timeNs - start.timeNs)} after ${title} at ${placeOf(start)}`;
}

const ruleOf = (witness: Witness, { clocks }: Task) =>
  `keeps the chip busy for up to ${formatTime(Math.ceil(durationOf(clocks, witness) / 1000) * 1000)}`;

const cureOf = ({ board }: Witness) =>
  board.profile.hasBusyFlag ? 'poll BF or wait that long' : 'wait that long, as there is no busy flag';

function explainNote(witness: Witness, sent: Sent, task: Task): string {
  const field = 'but shipped drivers do the same, and real parts are known to tolerate it';
  return `${faultOf(sent, task)}. That ${ruleOf(witness, task)}, ${field}; to be safe, ${cureOf(witness)}.`;
}

function explainWarning(witness: Witness, sent: Sent, task: Task): string {
  const { harm = 'the datasheet promises nothing' } = task;
  const outcome = sent.op === 'NONE' ? 'it was dropped' : `the model executed it, but ${harm}`;
  if (witness.board.oscillatorHz === 0) {
    return `${faultOf(sent, task)}, which cannot end without the oscillator; ${outcome}; send 15h first`;
  }
  return `${faultOf(sent, task)}, which ${ruleOf(witness, task)}; ${outcome}; ${cureOf(witness)}`;
}
