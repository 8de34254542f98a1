import type { WinstarState } from '../../../board/chips/winstar-state.ts';
import { isFourBit } from '../../../board/pins.ts';
import type { MonitorContext, Sent } from '../context.ts';
import { byteAt, since } from '../wording.ts';

const [DL, N, FONT] = [0x10, 0x08, 0x07];
const AT_POWER_ON = 0x30;
const CURE = 'send 08h before it and 0Ch after';
/** Display Off within this time is part of the same start-up. */
const START_UP_NS = 1e9;

/** `function-set-while-on`. On four wires in 8-bit mode, N and the font come from pins that are not connected. */
export function watchFunctionSet(context: MonitorContext<WinstarState>): void {
  const hasFourWires = isFourBit(context.board.bus);
  const alwaysSwaps = context.board.corners.includes('rows-swap');
  /** The settings as the host's wires last gave them, or as they stood when the display came on. */
  let meant = AT_POWER_ON;
  /** A change of N that Display Off may yet undo. One start-up makes several, and is one event. */
  let swap: { sent: Sent; fault: string } | undefined;

  const faultOf = (sent: Sent, what: string) =>
    `${byteAt(sent)} changed ${what} with the display on ${since(context.last('DISPLAY_CONTROL'))}`;
  const note = (sent: Sent, what: string, field: string, fault = faultOf(sent, what)) =>
    context.note('function-set-while-on', what, () => `${fault}. That is forbidden, but ${field}; ${CURE}.`, sent);

  const settle = (isUndone: boolean) => {
    if (!swap) return;
    const { sent, fault } = swap;
    swap = undefined;
    if (isUndone && context.board.timeNs - sent.timeNs < START_UP_NS) {
      note(sent, 'N', 'the display then went off, which puts swapped rows back in shipped start-ups', fault);
    } else {
      const effect = alwaysSwaps
        ? 'so this part has swapped its lines'
        : 'which is forbidden, and swaps the rows of real parts at random';
      const cure = 'send 08h before it or after the last Function Set, and then 0Ch';
      context.warn('function-set-while-on', 'N', () => `${fault}, ${effect} until Display Off; ${cure}`, sent);
    }
  };

  context.on('FUNCTION_SET', (sent) => {
    const before = context.last('FUNCTION_SET')?.byte ?? AT_POWER_ON;
    const isOn = context.chip.D() === 1;
    const isWired = !hasFourWires || !(before & DL);
    const changed = isWired ? sent.byte ^ meant : 0;
    if (isWired || !isOn) meant = sent.byte;
    if (!isOn || swap) return;

    if ((alwaysSwaps ? sent.byte ^ before : changed) & N) swap = { sent, fault: faultOf(sent, 'N') };
    // A byte that changes the width is there for that alone.
    else if (changed & FONT && !(changed & DL)) note(sent, 'the font', 'real parts take a new F or FT at any time');
    else if (!isWired && (sent.byte ^ before) & N) {
      note(sent, 'N, through the unconnected DB3,', 'shipped start-ups do the same on real parts');
    }
  });
  context.on('DISPLAY_CONTROL', () => context.chip.D() || settle(true));
  context.on('WRITE_RAM', ({ found }) => found.ram === 'CGRAM' || settle(false));
  context.onFinish(() => settle(false));
  context.onRestart(() => {
    settle(true);
    meant = AT_POWER_ON;
  });
}
