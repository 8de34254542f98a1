import type { Bench } from '../../../bench/bench.ts';
import type { Board } from '../../../board/board.ts';
import { formatTime } from '../../../input/quantities.ts';

/** Set in the wires that are played while a data pin or SDA is X. */
export const HAS_X = 1 << 19;

/**
 * A recording shows wires, which the host and the real chip both drove. A playback gives our chip the host's part
 * and compares the rest with our chip's answers.
 */
export abstract class Playback {
  protected readonly board: Board;
  /** Whether the host has begun a byte that the chip has not yet taken. */
  protected midByte = false;

  constructor(
    protected readonly bench: Bench,
    /** The mask of the pins that were recorded. */
    protected readonly recorded: number,
  ) {
    this.board = bench.board;
    this.board.onTransfer(() => {
      this.midByte = false;
    });
  }

  /** Whether some edges are still to be played, so that time must not move on. */
  get isHoldingBack(): boolean {
    return false;
  }

  /** The wires went from `before` to `after`. */
  abstract play(timeNs: number, before: number, after: number): void;

  /** The recording has ended. Returns whether that was in the middle of a transfer. */
  abstract end(): boolean;

  protected drive(timeNs: number, word: number): void {
    this.board.advanceTo(timeNs);
    this.board.drive(word & ~HAS_X);
  }

  protected clashes(cause: string, explain: (place: string) => string): void {
    this.bench.diagnostics.raise('bus-contention', cause, () => explain(formatTime(this.board.timeNs)));
  }

  protected differs(cause: string, explain: () => string): void {
    this.bench.diagnostics.raise('answer-differs', cause, explain);
  }

  protected readDiffers(what: string, real: string, ours: string): void {
    const advice = 'check --module, and that the recording starts before the display is set up';
    this.differs(what, () => `a ${what} gave ${real} in the recording, but ${ours} in the model; ${advice}`);
  }
}
