import type { Snapshot } from '../../../sim/index.ts';
import type { Board } from '../../board/board.ts';
import { onCut } from '../../board/host-reset.ts';

/** So many cuts are all tried, and so many are drawn from the rest. */
export const CUTS = { first: 2000, sampled: 500 };
const SEED = 2066;

/** Keeps the board's state at the places where a reset of the host will be tried. */
export class Cuts {
  /** All the strobes or bytes of the run. */
  total = 0;
  private readonly kept: { count: number; snapshot: Snapshot }[] = [];
  private dice = SEED;

  constructor(board: Board) {
    onCut(board, (count) => {
      this.total = count;
      const place = this.placeFor(count);
      if (place !== undefined) this.kept[place] = { count, snapshot: board.save() };
    });
  }

  get inOrder() {
    return this.kept.toSorted((a, b) => a.count - b.count);
  }

  /** Reservoir sampling: the length of the run is not known until it ends. */
  private placeFor(count: number): number | undefined {
    if (count <= CUTS.first + CUTS.sampled) return count - 1;
    // The Park-Miller generator.
    this.dice = (this.dice * 48_271) % 0x7fffffff;
    const drawn = this.dice % (count - CUTS.first);
    return drawn < CUTS.sampled ? CUTS.first + drawn : undefined;
  }
}
