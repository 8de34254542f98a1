import type { Us2066State } from '../../../board/chips/us2066-state.ts';
import type { MonitorContext, Sent } from '../context.ts';
import { byteAt } from '../wording.ts';

/**
 * With 5 V I/O the internal regulator feeds the logic (§7.2.1). It may be stopped for a deep sleep: once the display
 * has been on and is off again, and until it is used once more.
 */
export function watchRegulator(context: MonitorContext<Us2066State>): void {
  if (context.board.io !== '5V') return;
  let stop: Sent | undefined;
  let hasBeenOn = false;

  const warn = () => {
    const sent = stop;
    if (!sent) return;
    stop = undefined;
    const fault = `the argument ${byteAt(sent)} of 71h stops the internal regulator, which feeds the logic with 5 V I/O`;
    context.warn('forbidden-setting', 'regulator', () => `${fault} (§7.2.1); send 5Ch, as 00h is for 3.3 V`, sent);
  };
  context.onTransfer((sent) => {
    if (sent.op === 'FUNCTION_SELECTION_A') stop = sent.byte === 0x00 ? sent : undefined;
    hasBeenOn ||= context.chip.D() === 1;
    if (stop && (!hasBeenOn || context.chip.D() || sent.op === 'WRITE_RAM')) warn();
  });
  context.onRestart(() => {
    stop = undefined;
    hasBeenOn = false;
  });
}
