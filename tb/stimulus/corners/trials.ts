/** The runs of the input in its corners, which the user does not see. */
import type { Snapshot } from '../../../sim/index.ts';
import { type Bench, createBench } from '../../bench/bench.ts';
import type { BenchOptions } from '../../bench/options.ts';
import type { Board } from '../../board/board.ts';
import { stateGroupsOf } from '../../board/chips/state-groups.ts';
import { type SettledPicture, settledPictureOf } from '../../board/glass/settled-picture.ts';
import { resetHost } from '../../board/host-reset.ts';
import { formatTime } from '../../input/quantities.ts';
import { type MeantPictures, ScreenScoreboard } from '../../observe/screens/scoreboard.ts';
import type { Input } from '../input.ts';
import type { Reruns } from './reruns.ts';

/** A live program has hung if it takes twice the ordinary run's time and this. */
const GRACE_NS = 1e9;

/** How one run ended. */
export interface Outcome extends SettledPicture {
  /** How many of the ordinary run's earlier screens it showed. */
  screens: number;
  /** The message of the error with which the host gave up, if it did. */
  stopped?: string;
  state: Snapshot;
}

export interface Trial {
  /** A corner of the part. */
  corner?: string;
  /** The state in which the host is reset. Without it, the run starts at power-on. */
  resetAt?: Snapshot;
  watch?(board: Board): void;
}

export const endAlike = (one: Omit<Outcome, 'state'>, other: Outcome) =>
  one.signature === other.signature && one.screens === other.screens && one.stopped === other.stopped;

export class Trials {
  private readonly outcomes = new Map<string, Outcome>();

  constructor(
    private readonly input: Input,
    private readonly reruns: Reruns,
    readonly meant: MeantPictures,
    private readonly ordinaryNs: number,
  ) {}

  /** It stops as soon as it joins a run that was made before. */
  *run({ corner, resetAt, watch }: Trial): Generator<unknown, Outcome> {
    const corners = [corner ?? [], resetAt ? 'restart' : []].flat();
    const bench = this.benchIn(corners, resetAt?.timeNs ?? 0, { isBare: true });
    const { board } = bench;
    if (resetAt) {
      board.restore(resetAt);
      resetHost(board);
    }
    watch?.(board);

    const scoreboard = new ScreenScoreboard(board, this.meant.earlier);
    const met: string[] = [];
    let known: Outcome | undefined;
    const isKnown = (place: string) => {
      const key = `${corners} ${place} ${scoreboard.count} ${board.simulator.digest(stateGroupsOf(board).lasting)}`;
      known = this.outcomes.get(key);
      met.push(key);
      return known !== undefined;
    };
    const steps = this.reruns.hurry(bench, { isKnown, rewind: () => scoreboard.restart() });
    const stopped = isKnown('start') ? undefined : yield* attempt(steps);
    if (!known) {
      scoreboard.finish();
      isKnown(`end ${stopped}`);
    }
    const outcome = known ?? { ...settledPictureOf(board), screens: scoreboard.count, stopped, state: board.save() };
    for (const key of met) this.outcomes.set(key, outcome);
    return outcome;
  }

  holds(outcome: Outcome): boolean {
    return endAlike({ ...this.meant.last, screens: this.meant.earlier.length }, outcome);
  }

  /** A bench in more corners, which has the input's set-up but none of its outputs. Its last boot is due at `bootNs`. */
  benchIn(more: string[], bootNs: number, extra: BenchOptions = {}): Bench {
    const { options, host } = this.input;
    const corners = [...(options.corners ?? []), ...more];
    const silent = { vcd: undefined, fst: undefined, log: undefined, screens: undefined, expect: undefined };
    const bench = createBench({
      ...options,
      ...silent,
      corners,
      maxTimeNs: Number.MAX_VALUE,
      skipsIdle: true,
      ...extra,
    });
    if (host === 'live') limit(bench.board, bootNs, 2 * this.ordinaryNs + GRACE_NS);
    return bench;
  }
}

/** Throws at the host, unless its input ends in time. */
function limit(board: Board, fromNs: number, patienceNs: number): void {
  let hasEnded = false;
  board.onInputEnded(() => {
    hasEnded = true;
  });
  board.at(fromNs + patienceNs, () => {
    if (!hasEnded) throw new Error(`no end after ${formatTime(patienceNs)}`);
  });
}

/** Takes the steps, and returns the message of an error that ends them. */
export function* attempt(steps: Iterable<unknown>): Generator<unknown, string | undefined> {
  try {
    yield* steps;
    return undefined;
  } catch (error) {
    return error instanceof Error ? error.message : String(error);
  }
}
