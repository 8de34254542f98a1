import { formatTime } from '../../input/quantities.ts';
import type { Sent, Witness } from './witness.ts';
import { byteAt, type Moment, placeOf } from './wording.ts';

/** Something that keeps a chip busy. */
export interface Task {
  title: string;
  start: Moment;
  /** In oscillator clocks. */
  clocks: number;
  /** How real parts behave, where that is known. */
  field?: string;
}

export const durationOf = (clocks: number, { board }: Witness) => (clocks * 1e9) / board.oscillatorHz;

/** `write-while-busy`. `taskOf` says what a chip was doing when a transfer found it busy. */
export function watchBusy(witness: Witness, taskOf: (sent: Sent) => Task): void {
  witness.onTransfer((sent) => {
    if (!sent.wasBusy || sent.op === 'READ_STATUS') return;
    const task = taskOf(sent);
    witness.warn('write-while-busy', task.title, () => explain(witness, sent, task));
  });
}

function explain(witness: Witness, sent: Sent, { title, start, clocks, field }: Task): string {
  const { oscillatorHz, busyPolicy, profile } = witness.board;
  const what = sent.isRead ? `the data read at ${placeOf(sent)}` : byteAt(sent);
  const fault = `${what} came ${formatTime(sent.timeNs - start.timeNs)} after ${title} at ${placeOf(start)}`;
  const outcome = busyPolicy === 'drop' ? 'it was dropped' : `it was executed${field ? ` (${field})` : ''}`;
  if (oscillatorHz === 0) return `${fault}, which cannot end without the oscillator; ${outcome}; send 15h first`;

  const rule = `which keeps the chip busy for up to ${formatTime(Math.ceil(durationOf(clocks, witness) / 1000) * 1000)}`;
  const cure = profile.hasBusyFlag ? 'poll BF or wait that long' : 'wait that long, as there is no busy flag';
  return `${fault}, ${rule}; ${outcome}, but the datasheet promises nothing; ${cure}`;
}
