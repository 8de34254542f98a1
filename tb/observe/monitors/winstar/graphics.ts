/** Pictures in graphic mode that a real chip may not give. */
import { COLUMNS } from '../../../../rtl/winstar/address-counter.ts';
import type { WinstarState } from '../../../board/chips/winstar-state.ts';
import type { MonitorContext, Sent } from '../context.ts';
import type { Scoreboard } from '../scoreboard.ts';
import { isLit } from '../text/missing.ts';
import { byteAt, since } from '../wording.ts';

export function watchGraphics(context: MonitorContext<WinstarState>, scoreboard: Scoreboard): void {
  watchStaleRam(context, scoreboard);
  context.onFinish(({ brightness }) => brightness > 0 && checkUnwritten(context, scoreboard));
}

/** The model keeps the two modes' RAMs apart. No source says that the chips do. */
function watchStaleRam(context: MonitorContext<WinstarState>, scoreboard: Scoreboard): void {
  let change: Sent | undefined;
  /** When each mode's RAM was last written or cleared. */
  const usedNs = { DDRAM: 0, 'graphic RAM': 0 };
  context.on(['WRITE_RAM', 'CLEAR_DISPLAY'], ({ timeNs }) => {
    usedNs[scoreboard.shownRam] = timeNs;
  });
  context.on('GRAPHIC_MODE', (sent) => {
    if ((sent.found.ram === 'graphic RAM') !== (scoreboard.shownRam === 'graphic RAM')) change = sent;
  });
  context.onFinish((frame) => {
    if (!change || !isLit(frame)) return;
    const [oldest] = scoreboard.in(scoreboard.shownRam);
    if (!oldest || oldest.timeNs > change.timeNs) return;
    const fault = `the picture relies on ${byteAt(oldest)}, written before ${byteAt(change)} changed the mode`;
    const cure = 'after a change of mode send 01h and draw again';
    if (usedNs[scoreboard.shownRam === 'DDRAM' ? 'graphic RAM' : 'DDRAM'] > oldest.timeNs) {
      context.warn('picture-remapped', 'stale', () => `${fault}, and real parts may not keep it; ${cure}`, change);
    } else {
      const field =
        'The datasheet does not promise to keep it, but shipped drivers switch there and back on real parts';
      context.note('picture-remapped', 'stale', () => `${fault}. ${field}; to be safe, ${cure}.`, change);
    }
  });
}

/** Power-on clears DDRAM alone. */
function checkUnwritten(context: MonitorContext<WinstarState>, scoreboard: Scoreboard): void {
  const mode = context.last('GRAPHIC_MODE');
  if (!context.chip.GC() || context.mayHaveMissedStartUp) return;
  if (context.causes.explain('RAM unwritten', mode?.timeNs ?? 0, context.board.timeNs)) return;
  const { masterDots: width, height } = context.board.module.glass;
  const cells = Array.from({ length: height > 8 ? 2 * width : width }, (_, at) =>
    at < width ? at : COLUMNS + at - width,
  );
  const missing = cells.filter((cell) => !scoreboard.isWritten('graphic RAM', cell)).length;
  if (missing === 0) return;
  const explain = () => {
    const fault = `graphic mode is on ${since(mode)}, and ${missing} of the ${cells.length} bytes on the glass were never written`;
    return `${fault}, so real glass shows noise there; send 01h after selecting graphic mode`;
  };
  context.warn('unwritten-ram', 'graphic RAM', explain, mode);
}
