/** The waits of the OLED-0010 and the RS0012: after power-on, and after Clear Display. */
import { formatTime } from '../../../input/quantities.ts';
import { durationOf, watchBusy } from '../busy.ts';
import type { WinstarBusy } from '../busy-times.ts';
import type { MonitorContext } from '../context.ts';
import { type Moment, placeOf } from '../wording.ts';

function powerOnOf(context: MonitorContext): () => Moment {
  let powerOn: Moment = { timeNs: 0 };
  context.board.onSupply((supply, on) => {
    if (supply === 'vdd' && on) powerOn = context.now;
  });
  return () => powerOn;
}

/** `write-while-busy`. */
export function watchWaits(context: MonitorContext, { clear, powerOn: starting }: WinstarBusy): void {
  const powerOn = powerOnOf(context);
  watchBusy(context, () => {
    const start = context.last('CLEAR_DISPLAY');
    const clearing = { ...clear, title: 'Clear Display', start: start ?? powerOn() };
    if (!starting) return clearing;
    // A Clear that comes during the power-on time is part of that one fault.
    const isEarly = ({ timeNs }: Moment) => timeNs - powerOn().timeNs < durationOf(starting.clocks, context);
    if (start && !(start.wasBusy && isEarly(start))) return clearing;
    const leadIn = context.endsAnywhere ? ' (if the module had its power before the host began, give --lead-in)' : '';
    return { ...starting, title: 'power-on', start: powerOn(), harm: starting.harm + leadIn };
  });
}

/** `power-sequence`, for a wait that no flag marks. Nothing but a status read may come sooner. */
export function watchSettling(context: MonitorContext, waitNs: number): void {
  const powerOn = powerOnOf(context);
  context.onTransfer((sent) => {
    const elapsedNs = sent.timeNs - powerOn().timeNs;
    if (elapsedNs >= waitNs || sent.op === 'READ_STATUS') return;
    context.warn('power-sequence', 'early', () => {
      const fault = `the transfer at ${placeOf(sent)} came ${formatTime(elapsedNs)} after power-on`;
      return `${fault}, and the supply is not yet stable (tSTABLE); wait ${formatTime(waitNs)} first`;
    });
  });
}
