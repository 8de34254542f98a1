/** Finds a driver that returns before it has sent all. The corners would judge only the part that came in time. */
import type { Board } from '../../board/board.ts';
import { InputError } from '../../input/input-error.ts';

export const UNAWAITED =
  'the driver went on writing after it had returned; await all of its work, and return the promise';

/** Longer than the pauses of a start-up, but for the one at power-on. */
const PATIENCE_MS = 100;

/** It is taken now, before fake timers replace it. */
const { setTimeout } = globalThis;

/** Watches the board of a driver that has returned. */
export class LateWork {
  hasCome = false;
  /** Over once the driver's timers have had their turn. */
  readonly patience?: Promise<void>;
  private isOverlooked = false;

  /** Only the check of a driver that `isAsync` can wait. */
  constructor(board: Board, isAsync: boolean) {
    const areTimersFake = 'clock' in setTimeout;
    if (isAsync && !areTimersFake) this.patience = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
    board.onTransfer(({ isRead }) => {
      if (isRead || this.hasCome) return;
      this.hasCome = true;
      if (this.isOverlooked) throw new InputError(`checkCorners() passed too soon: ${UNAWAITED}`);
    });
  }

  /** The check has passed, so from now on only the late call itself can fail. */
  overlook(): void {
    this.isOverlooked = true;
  }
}
