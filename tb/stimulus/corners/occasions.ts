import type { Board } from '../../board/board.ts';
import type { PartCorner } from './advice.ts';

/**
 * Watches runs of the ordinary part for what sets a corner off. Without it the corner's runs are the same, byte for
 * byte, and its netlist need not be compiled. The answer may be a needless yes, but never a wrong no.
 */
export class Occasions {
  private readonly absent = new Set<PartCorner>(['slow-clear', 'rows-swap', 'worst-case']);

  readonly watch = (board: Board): void => {
    const { chip, profile } = board;
    if (profile.slowestOscillator < 1) this.absent.delete('worst-case');
    let lineLength = chip.lines().length;
    board.onTransfer(({ op, wasBusy }) => {
      if (wasBusy && op !== 'READ_STATUS') {
        this.absent.delete('slow-clear');
        this.absent.delete('worst-case');
      }
      if (op !== 'FUNCTION_SET') return;
      if (chip.D() && chip.lines().length !== lineLength) this.absent.delete('rows-swap');
      lineLength = chip.lines().length;
    });
    board.onReset(() => {
      lineLength = chip.lines().length;
    });
  };

  has(corner: PartCorner): boolean {
    return !this.absent.has(corner);
  }
}
