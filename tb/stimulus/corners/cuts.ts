import type { Snapshot } from '../../../sim/index.ts';
import type { Board } from '../../board/board.ts';
import { onCut } from '../../board/host-reset.ts';

/** So many cuts are all tried, and so many are drawn from the rest. */
export const CUTS = { first: 2000, sampled: 500 };
const SEED = 2066;

interface Cut {
  count: number;
  snapshot: Snapshot;
}

/** Keeps the board's state at the places where a reset of the host will be tried. */
export class Cuts {
  /** All the strobes or bytes of the run. */
  total = 0;
  private readonly first: Cut[] = [];
  private readonly sampled: Cut[] = [];
  private writes = 0;
  private dice = SEED;

  constructor(board: Board) {
    onCut(board, (count, isRead) => {
      this.total = count;
      const cut = () => ({ count, snapshot: board.save() });
      // One poll can fill the first thousands of strobes, so as many writes are all tried too.
      const isEarlyWrite = !isRead && ++this.writes <= CUTS.first;
      if (count <= CUTS.first || isEarlyWrite) this.first.push(cut());
      else this.sample(count - this.first.length, cut);
    });
  }

  get inOrder(): Cut[] {
    return [...this.first, ...this.sampled].sort((a, b) => a.count - b.count);
  }

  /** Reservoir sampling, with the Park-Miller generator: the length of the run is not known until it ends. */
  private sample(candidates: number, cut: () => Cut): void {
    this.dice = (this.dice * 48_271) % 0x7fffffff;
    const place = candidates <= CUTS.sampled ? candidates - 1 : this.dice % candidates;
    if (place < CUTS.sampled) this.sampled[place] = cut();
  }
}
