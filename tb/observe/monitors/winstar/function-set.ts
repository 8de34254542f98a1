import type { WinstarState } from '../../../board/chips/winstar-state.ts';
import { isFourBit } from '../../../board/pins.ts';
import type { MonitorContext, Sent } from '../context.ts';
import { byteAt, since } from '../wording.ts';

const [DL, N, FONT] = [0x10, 0x08, 0x07];
const AT_POWER_ON = 0x30;
const CURE = 'send 08h before it and 0Ch after';

/** `function-set-while-on`. On four wires in 8-bit mode, N and the font come from pins that are not connected. */
export function watchFunctionSet(context: MonitorContext<WinstarState>): void {
  const hasFourWires = isFourBit(context.board.bus);
  /** The settings as the host's wires last gave them, or as they stood when the display came on. */
  let meant = AT_POWER_ON;
  /** One start-up sends several, and is one event. */
  let isTold = false;

  const faultOf = (sent: Sent, what: string) =>
    `${byteAt(sent)} changed ${what} with the display on ${since(context.last('DISPLAY_CONTROL'))}`;
  const note = (sent: Sent, what: string, field: string) =>
    context.note(
      'function-set-while-on',
      what,
      () => `${faultOf(sent, what)}. That is forbidden, but ${field}; ${CURE}.`,
    );

  context.on('FUNCTION_SET', (sent) => {
    const before = context.last('FUNCTION_SET')?.byte ?? AT_POWER_ON;
    const isOn = context.chip.D() === 1;
    const isWired = !hasFourWires || !(before & DL);
    const changed = isWired ? sent.byte ^ meant : 0;
    if (isWired || !isOn) meant = sent.byte;
    if (!isOn) return;

    if (changed & N) {
      isTold = true;
      context.warn('function-set-while-on', 'N', () => {
        return `${faultOf(sent, 'N')}, which is forbidden and swaps the rows at random on real parts; ${CURE}`;
      });
    } else if (isTold) return;
    // A byte that changes the width is there for that alone.
    else if (changed & FONT && !(changed & DL)) note(sent, 'the font', 'real parts take a new F or FT at any time');
    else if (!isWired && (sent.byte ^ before) & N) {
      note(sent, 'N, through the unconnected DB3,', 'shipped start-ups do the same on real parts');
    }
  });
  context.on('WRITE_RAM', () => {
    isTold = false;
  });
  context.onRestart(() => {
    meant = AT_POWER_ON;
  });
}
