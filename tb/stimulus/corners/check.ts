import type { Bench } from '../../bench/bench.ts';
import { CORNERS, type CornerName, isSeen, obstacleTo, parseCorners, resetsHost } from '../../board/corners.ts';
import { cutUnitOf } from '../../board/host-reset.ts';
import { reach } from '../../observe/diagnostics.ts';
import { placeOf } from '../../observe/monitors/wording.ts';
import type { Diagnosis } from '../../observe/restart/diagnosis.ts';
import { type Heard, partingOf, transcribe } from '../../observe/restart/transcript.ts';
import { type MeantPictures, ScreenScoreboard, watchMeantPictures } from '../../observe/screens/scoreboard.ts';
import { type Screen, screenOf } from '../../observe/screens/screens.ts';
import type { Input } from '../input.ts';
import type { Run, RunResult } from '../run.ts';
import { adviceOn, GAVE_UP, NO_DIAGNOSIS, type PartCorner } from './advice.ts';
import { Cuts } from './cuts.ts';
import { Occasions } from './occasions.ts';
import { Reruns } from './reruns.ts';
import { attempt, endAlike, type Outcome, Trials } from './trials.ts';

export interface CornerResult extends Partial<Diagnosis> {
  name: CornerName;
  /** Met on real hardware, or inferred from drivers that work there. */
  seen: boolean;
  /** It shows each lit screen of the ordinary run, in order, and ends with its last picture. */
  ok: boolean;
  text: string[];
  /** Of a corner that fails: the corner to run that shows it, and its glass. */
  repeat?: string;
  pixels?: string[];
  brightness?: number;
  /** Of one that ends well, but lacks an earlier screen: that screen, and what stood in its place. */
  missed?: { meant: Screen; shown: Screen };
  /** Of `interrupted`: the strobes or bytes of the run, at how many of them it was cut, and how many cuts failed. */
  cuts?: { unit: string; total: number; tried: number; failed: number };
}

export interface CheckResult extends RunResult {
  corners: CornerResult[];
}

/** A check makes its own resets of the host. */
export function withoutHostResets<Checked extends Input>(input: Checked): Checked {
  const corners = input.options.corners?.flatMap(parseCorners).filter((corner) => !resetsHost(corner));
  return { ...input, options: { ...input.options, corners } };
}

/** Its picture is then not known to be the right one, so a corner that differs from it is not to blame. */
export const isBroken = ({ failures, diagnostics }: RunResult) => failures.length > 0 || reach(diagnostics, 'warning');

/** Watches the ordinary run of an input, and then runs the input in every corner that applies. */
export class Check {
  readonly corners: CornerResult[] = [];
  /** What it is trying now. */
  progress = '';
  private readonly input: Input;
  private readonly bench: Bench;
  private readonly cuts: Cuts;
  private readonly meant: Heard[];
  private readonly endPictures: () => MeantPictures;
  private readonly reruns: Reruns;
  private readonly occasions = new Occasions();

  constructor({ input, bench }: Run) {
    this.input = input;
    this.bench = bench;
    this.cuts = new Cuts(bench.board);
    this.meant = transcribe(bench.board, bench.diagnostics);
    this.endPictures = watchMeantPictures(bench.board);
    this.reruns = new Reruns(input);
    this.reruns.watch(bench.board);
    this.occasions.watch(bench.board);
  }

  /** With no byte, every corner would hold for no reason. */
  get hadTraffic(): boolean {
    return this.meant.length > 0;
  }

  /** Adds the corners to the ordinary run's result. One that was never seen on real parts counts only if `isStrict`. */
  judge(ordinary: RunResult, isStrict: boolean): CheckResult {
    const { corners } = this;
    const allHold = corners.every(({ ok, seen }) => ok || !(seen || isStrict));
    return { ...ordinary, ok: ordinary.ok && !isBroken(ordinary) && this.hadTraffic && allHold, corners };
  }

  /** Take them when the ordinary run is over. */
  *steps(): Generator<unknown> {
    const { board } = this.bench;
    const trials = new Trials(this.input, this.reruns, this.endPictures(), board.timeNs);
    this.progress = 'restart';
    const restarted = yield* trials.run({ resetAt: board.save(), watch: this.occasions.watch });
    for (const name of CORNERS.filter((corner) => !obstacleTo(corner, board.module, board.bus))) {
      this.progress = name;
      if (name === 'restart') this.corners.push(yield* this.judged(trials, name, name, restarted));
      else if (name === 'interrupted') this.corners.push(yield* this.interrupted(trials));
      else this.corners.push(yield* this.otherPart(trials, name, restarted));
    }
  }

  private *interrupted(trials: Trials): Generator<unknown, CornerResult> {
    const { total, inOrder } = this.cuts;
    const cuts = { unit: cutUnitOf(this.bench.board.bus), total, tried: 0, failed: 0 };
    let earliest: [repeat: string, Outcome] | undefined;
    for (const { count, snapshot } of inOrder) {
      this.progress = `interrupted, cut ${++cuts.tried} of ${inOrder.length}`;
      const outcome = yield* trials.run({ resetAt: snapshot });
      yield;
      if (trials.holds(outcome)) continue;
      cuts.failed++;
      earliest ??= [`interrupted:${count}`, outcome];
    }
    const result = earliest ? yield* this.judged(trials, 'interrupted', ...earliest) : this.held('interrupted');
    return { ...result, cuts };
  }

  /** From power-on, and then after a restart. What a restart spoils on every part is not this corner's fault. */
  private *otherPart(trials: Trials, corner: PartCorner, restarted: Outcome): Generator<unknown, CornerResult> {
    if (!this.occasions.has(corner)) return this.held(corner);
    const cold = yield* trials.run({ corner });
    if (!trials.holds(cold) || !isSeen(corner)) return yield* this.judged(trials, corner, corner, cold);
    const warm = yield* trials.run({ corner, resetAt: cold.state });
    return endAlike(warm, restarted)
      ? this.held(corner)
      : yield* this.judged(trials, corner, `restart,${corner}`, warm);
  }

  /** A failure is run again from power-on, as its `repeat` will be, to learn its diagnosis. */
  private *judged(
    trials: Trials,
    name: CornerName,
    repeat: string,
    outcome: Outcome,
  ): Generator<unknown, CornerResult> {
    if (trials.holds(outcome)) return this.held(name);
    const bench = trials.benchIn([repeat], this.bench.timeNs);
    const heard = transcribe(bench.board, bench.diagnostics);
    bench.board.onHostReset(() => heard.splice(0));
    const scoreboard = new ScreenScoreboard(bench.board, trials.meant.earlier);
    yield* attempt(bench.bootSteps((played) => this.reruns.play(played)));
    const miss = outcome.signature === trials.meant.last.signature ? scoreboard.finish() : undefined;
    const hang = bench.conclude().diagnostics.find(({ code }) => code === 'endless-poll');

    const wasHeardRight = outcome.stopped !== undefined && partingOf(this.meant, heard) === heard.length;
    const isPart = name !== 'restart' && name !== 'interrupted';
    const ofReset = wasHeardRight ? GAVE_UP : (bench.firstBoot?.diagnosis ?? NO_DIAGNOSIS);
    const { why, cure } = isPart ? adviceOn(name, this.meant, heard) : ofReset;
    const reasons = [
      why,
      hang && `its poll at ${placeOf(hang)} never ends`,
      outcome.stopped !== undefined && `the host stopped with: ${outcome.stopped}`,
    ];
    const { text, pixels, brightness } = outcome.frame;
    const missed = miss && { missed: { meant: screenOf(miss.meant), shown: screenOf(miss.shown) } };
    const diagnosis = { why: reasons.filter(Boolean).join('; '), cure };
    return { name, seen: isSeen(name), ok: false, text, repeat, ...diagnosis, pixels, brightness, ...missed };
  }

  private held(name: CornerName): CornerResult {
    return { name, seen: isSeen(name), ok: true, text: this.bench.conclude().text };
  }
}
