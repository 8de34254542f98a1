import type { Board } from '../../board/board.ts';
import type { PartCorner } from './advice.ts';

/**
 * Watches the ordinary run for what sets a corner off. Without it the corner's run is the ordinary one, byte for byte,
 * and its netlist need not be compiled. The answer may be a needless yes, but never a wrong no.
 */
export function watchOccasions(board: Board): (corner: PartCorner) => boolean {
  let [cameWhileBusy, setLinesWhileOn] = [false, false];
  board.onTransfer(({ op, wasBusy }) => {
    cameWhileBusy ||= wasBusy && op !== 'READ_STATUS';
    setLinesWhileOn ||= op === 'FUNCTION_SET' && board.chip.D() === 1;
  });
  return (corner) => {
    if (corner === 'rows-swap') return setLinesWhileOn;
    if (corner === 'worst-case') return cameWhileBusy || board.profile.slowestOscillator < 1;
    return corner === 'slow-clear' ? cameWhileBusy : true;
  };
}
