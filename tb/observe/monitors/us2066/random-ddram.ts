import { DDRAM_CELLS } from '../../../../rtl/us2066/lines.ts';
import { Window } from '../text/window.ts';
import type { Witness } from '../witness.ts';
import { counted } from '../wording.ts';

/** `unwritten-ram` for DDRAM, which is blank at power-on except in the corner `random-ram`. */
export function watchRandomDdram(witness: Witness): void {
  const { board } = witness;
  if (!board.corners.includes('random-ram')) return;
  const allCells = () => new Set(Array.from({ length: DDRAM_CELLS }, (_, cell) => cell));
  let unwritten = allCells();
  witness.on('CLEAR_DISPLAY', () => unwritten.clear());
  witness.on(
    'WRITE_RAM',
    ({ found: { ram, cell } }) => ram === 'DDRAM' && cell !== undefined && unwritten.delete(cell),
  );
  witness.onRestart(() => {
    if (!board.supplies.vdd) unwritten = allCells();
  });
  witness.onFinish(({ brightness }) => {
    const window = new Window(board);
    const shown = [...unwritten].filter((cell) => window.shows(cell)).length;
    if (brightness === 0 || shown === 0) return;
    witness.warn('unwritten-ram', 'DDRAM', () => {
      return `the glass shows ${counted(shown, 'cell')} never written, and this part's DDRAM holds noise at power-on; send 01h first`;
    });
  });
}
