import type { Snapshot } from '../../../sim/index.ts';
import type { Bench } from '../../bench/bench.ts';
import type { Board } from '../../board/board.ts';
import { stateGroupsOf } from '../../board/chips/state-groups.ts';
import { settledPictureOf } from '../../board/glass/settled-picture.ts';
import { resetHost } from '../../board/host-reset.ts';
import type { Input } from '../input.ts';
import { type HostTape, recordHost } from './host-tape.ts';
import { attempt, benchIn, type Outcome } from './trial.ts';

/** Runs merge early or not at all, so after this many steps they are compared only at powers of two. */
const EARLY_STEPS = 48;
const MOST_TAPES = 128;

/** Whether the board's state has been met at this place of the input, so that the rest need not run. */
type IsKnown = (place: string) => boolean;

/** Runs the input again from many states. A run stops as soon as it joins one that was made before. */
export class Reboots {
  private readonly outcomes = new Map<string, Outcome>();
  private readonly tapes: HostTape[] = [];

  constructor(private readonly input: Input) {}

  /** What comes of a reset of the host at that moment. */
  *from(snapshot: Snapshot): Generator<unknown, Outcome> {
    const bench = benchIn('restart', this.input, { isBare: true, skipsIdle: true });
    const { board } = bench;
    board.restore(snapshot);
    resetHost(board);

    const met: string[] = [];
    let known: Outcome | undefined;
    const isKnown: IsKnown = (place) => {
      const key = `${place} ${board.simulator.digest(stateGroupsOf(board).lasting)}`;
      known = this.outcomes.get(key);
      met.push(key);
      return known !== undefined;
    };
    const stopped = isKnown('start') ? undefined : yield* attempt(this.rerun(bench, isKnown));
    if (!known) isKnown(`end ${stopped}`);
    const outcome = known ?? { ...settledPictureOf(board), stopped };
    for (const key of met) this.outcomes.set(key, outcome);
    return outcome;
  }

  private *rerun(bench: Bench, isKnown: IsKnown): Generator<unknown> {
    const { host, start } = this.input;
    const play = () => start(bench).steps();
    if (host === 'unknown') yield* play();
    else if (host === 'script') yield* untilKnown(play()[Symbol.iterator](), isKnown);
    else if (!(yield* this.playTapes(bench.board, isKnown))) {
      const tape = yield* recordHost(bench.board, play);
      if (tape && this.tapes.length < MOST_TAPES) this.tapes.push(tape);
    }
  }

  /** False if the module answers as it did on no tape. The board is then as it was. */
  private *playTapes(board: Board, isKnown: IsKnown): Generator<unknown, boolean> {
    const start = board.save();
    for (const [index, tape] of this.tapes.entries()) {
      const steps = tape(board, this.input.host === 'program');
      if ((yield* untilKnown(steps, (place) => isKnown(`${index}:${place}`))) !== false) return true;
      board.restore(start);
    }
    return false;
  }
}

/** Returns what the steps return, or undefined if they were stopped. */
function* untilKnown<Value>(steps: Iterator<unknown, Value>, isKnown: IsKnown): Generator<void, Value | undefined> {
  for (let place = 1; ; place++) {
    const step = steps.next();
    if (step.done) return step.value;
    if ((place <= EARLY_STEPS || (place & (place - 1)) === 0) && isKnown(`${place}`)) return undefined;
    yield;
  }
}
