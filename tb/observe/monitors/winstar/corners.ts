import type { WinstarState } from '../../../board/chips/winstar-state.ts';
import { isStrobing } from '../../../board/parallel-cycle.ts';
import { DATA_RELEASED, PIN } from '../../../board/pins.ts';
import type { MonitorContext, Sent } from '../context.ts';
import { byteAt, placeOf } from '../wording.ts';

/** Tells of the bytes that a corner loses or misreads, where the ordinary chip does not. */
export function watchCorners(context: MonitorContext<WinstarState>): void {
  const { corners } = context.board;
  if (corners.includes('four-zeros')) watchFourZeros(context);
  if (corners.includes('floating-high')) watchFloatingPins(context);
}

function watchFourZeros(context: MonitorContext<WinstarState>): void {
  const { board, chip } = context;
  /** Zeros that are all commands are there to resynchronise. */
  let hasData = false;
  let wasHalfway = 0;
  board.onPins((before, after) => {
    if (!isStrobing(board.bus, before) || isStrobing(board.bus, after)) return;
    const isZero = (before & (0xf0 | DATA_RELEASED)) === 0;
    hasData = isZero && (hasData || (before & PIN.rs) !== 0);
    const isLost = hasData && chip.nibbles.four_bit() && !wasHalfway && !chip.nibbles.halfway();
    wasHalfway = chip.nibbles.halfway();
    if (!isLost) return;
    context.warn('partial-frame', 'four zeros', () => {
      const fault = `the nibble at ${placeOf(context.now)} is the fourth 0 in a row, which this part takes as the call to resynchronise`;
      return `${fault}, so it is lost and the bytes after it are misread; break the run of zeros with an address command`;
    });
  });
}

function watchFloatingPins(context: MonitorContext<WinstarState>): void {
  const floated = new Set<Sent>();
  let wasEightBit = true;
  context.onTransfer((sent) => {
    if (wasEightBit && !sent.isData && !sent.isRead) floated.add(sent);
    wasEightBit = context.chip.DL() === 1;
  });
  context.onRestart(() => {
    wasEightBit = true;
  });
  context.onFinish(() => {
    for (const op of ['FUNCTION_SET', 'DISPLAY_CONTROL', 'GRAPHIC_MODE'] as const) {
      const sent = context.last(op);
      if (!sent || !floated.has(sent)) continue;
      const explain = () =>
        `a lone nibble was taken as ${byteAt(sent)}, because the unconnected D3 to D0 read 1, and nothing has undone it; send that command again, whole, in 4-bit mode`;
      context.warn('partial-frame', `floating ${op}`, explain, sent);
    }
  });
}
