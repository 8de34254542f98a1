import { DDRAM_CELLS } from '../../../../rtl/us2066/lines.ts';
import type { MonitorContext } from '../context.ts';
import { Window } from '../text/window.ts';
import { counted } from '../wording.ts';

/** `unwritten-ram` for DDRAM, which is blank at power-on except in the corner `random-ram`. */
export function watchRandomDdram(context: MonitorContext): void {
  const { board } = context;
  if (!board.corners.includes('random-ram')) return;
  const allCells = () => new Set(Array.from({ length: DDRAM_CELLS }, (_, cell) => cell));
  let unwritten = allCells();
  context.on('CLEAR_DISPLAY', () => unwritten.clear());
  context.on(
    'WRITE_RAM',
    ({ found: { ram, cell } }) => ram === 'DDRAM' && cell !== undefined && unwritten.delete(cell),
  );
  context.onRestart(() => {
    if (!board.supplies.vdd) unwritten = allCells();
  });
  context.onFinish(({ brightness }) => {
    const window = new Window(board);
    const shown = [...unwritten].filter((cell) => window.shows(cell)).length;
    if (brightness === 0 || shown === 0) return;
    context.warn('unwritten-ram', 'DDRAM', () => {
      return `the glass shows ${counted(shown, 'cell')} never written, and this part's DDRAM holds noise at power-on; send 01h first`;
    });
  });
}
