import type { Bench } from '../../bench/bench.ts';
import type { Board } from '../../board/board.ts';
import type { Input } from '../input.ts';
import { type HostTape, recordHost } from './host-tape.ts';

/** Runs merge early or not at all, so after this many steps they are compared only at powers of two. */
const EARLY_STEPS = 48;
const MOST_TAPES = 128;

/** Lets a run stop as soon as it joins one that was made before. */
export interface Shortcut {
  /** Whether the board's state has been met at this place of the input. */
  isKnown(place: string): boolean;
  /** The board has gone back to the start. */
  rewind(): void;
}

/** Plays an input again and again. A host that is slow to run is taped, and runs only if the module has a new answer. */
export class Reruns {
  private readonly tapes: HostTape[] = [];

  constructor(private readonly input: Input) {}

  /** Tapes the ordinary run of a live program, which no later run need equal. */
  watch(board: Board): void {
    if (this.input.host !== 'live') return;
    const stop = recordHost(board);
    board.onInputEnded(() => this.keep(stop()));
  }

  /** For a board that nothing but the shortcut follows, so that it may go back in time. */
  *hurry(bench: Bench, shortcut: Shortcut): Generator<unknown> {
    const { board } = bench;
    const { host } = this.input;
    if (host === 'script') return yield* untilKnown(this.stepsOn(bench)[Symbol.iterator](), shortcut.isKnown);
    // Firmware can tell power-on from a reset.
    if (host === 'unknown' || (host !== 'live' && !board.isWarm)) return yield* this.stepsOn(bench);
    const start = board.save();
    for (const [index, tape] of this.tapes.entries()) {
      const isKnown = (place: string) => shortcut.isKnown(`${index}:${place}`);
      if ((yield* untilKnown(tape(board, host !== 'recording'), isKnown)) !== false) return;
      board.restore(start);
      shortcut.rewind();
    }
    yield* this.taping(bench);
  }

  /** For a board with monitors. A live program's tapes are tried on a copy first. */
  *play(bench: Bench): Generator<unknown> {
    for (const tape of this.input.host === 'live' ? this.tapes : []) {
      if (yield* fits(tape, bench.board.copy())) return yield* tape(bench.board, false);
    }
    yield* this.stepsOn(bench);
  }

  private stepsOn(bench: Bench): Iterable<unknown> {
    return this.input.start(bench).steps();
  }

  private *taping(bench: Bench): Generator<unknown> {
    const stop = recordHost(bench.board);
    try {
      yield* this.stepsOn(bench);
    } catch (error) {
      this.keep(stop(error));
      throw error;
    }
    this.keep(stop());
  }

  private keep(tape?: HostTape): void {
    if (tape && this.tapes.length < MOST_TAPES) this.tapes.push(tape);
  }
}

/** A tape that throws has played to its end. */
function* fits(tape: HostTape, board: Board): Generator<void, boolean> {
  try {
    return yield* tape(board, true);
  } catch {
    return true;
  }
}

/** Returns what the steps return, or undefined if they were stopped. */
function* untilKnown<Value>(
  steps: Iterator<unknown, Value>,
  isKnown: Shortcut['isKnown'],
): Generator<void, Value | undefined> {
  for (let place = 1; ; place++) {
    const step = steps.next();
    if (step.done) return step.value;
    if ((place <= EARLY_STEPS || (place & (place - 1)) === 0) && isKnown(`${place}`)) return undefined;
    yield;
  }
}
