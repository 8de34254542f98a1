import { formatTime } from '../../../input/quantities.ts';
import { durationOf, type Task, watchBusy } from '../busy.ts';
import type { Witness } from '../witness.ts';
import { type Moment, placeOf } from '../wording.ts';

/** The waits of the OLED-0010 and the RS0012: after power-on, and after Clear Display. */
export interface Waits {
  /** Nothing but a status read may come sooner after power-on. */
  powerOnNs: number;
  powerOnRule: string;
  /** How long the chip is busy after power-on, if it is. */
  powerOnClocks?: number;
  clear: Pick<Task, 'clocks' | 'field'>;
}

export function watchWaits(witness: Witness, { powerOnNs, powerOnRule, powerOnClocks, clear }: Waits): void {
  const { board } = witness;
  let powerOn: Moment = { timeNs: 0 };
  board.onSupply((supply, on) => {
    if (supply === 'vdd' && on) powerOn = witness.now;
  });

  witness.onTransfer((sent) => {
    const elapsedNs = sent.timeNs - powerOn.timeNs;
    if (elapsedNs >= powerOnNs || sent.op === 'READ_STATUS') return;
    // Where BF marks the wait, a host that has seen it fall has waited enough.
    if (powerOnClocks !== undefined && !sent.wasBusy) return;
    witness.warn('power-sequence', 'early', () => {
      const fault = `the transfer at ${placeOf(sent)} came ${formatTime(elapsedNs)} after power-on`;
      return `${fault}, and ${powerOnRule}; wait ${formatTime(powerOnNs)} first`;
    });
  });

  watchBusy(witness, (sent) => {
    const start = witness.last('CLEAR_DISPLAY');
    const isClearing = start && sent.timeNs - start.timeNs <= durationOf(clear.clocks, witness);
    if (start && (isClearing || powerOnClocks === undefined)) return { ...clear, title: 'Clear Display', start };
    return { title: 'power-on', start: powerOn, clocks: powerOnClocks ?? 0 };
  });
}
