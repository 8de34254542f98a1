import type { Bench } from '../../bench/bench.ts';
import { CORNERS, type CornerName, isSeen, obstacleTo, resetsHost } from '../../board/corners.ts';
import { type SettledPicture, settledPictureOf } from '../../board/glass/settled-picture.ts';
import { cutUnitOf } from '../../board/host-reset.ts';
import { placeOf } from '../../observe/monitors/wording.ts';
import type { Diagnosis } from '../../observe/restart/diagnosis.ts';
import { firstMisread, type Heard, transcribe } from '../../observe/restart/transcript.ts';
import type { Input } from '../input.ts';
import type { Run, RunResult } from '../run.ts';
import { ADVICE, type PartCorner } from './advice.ts';
import { Cuts } from './cuts.ts';
import { watchOccasions } from './occasions.ts';
import { Reboots } from './reboots.ts';
import { attempt, benchIn, type Outcome } from './trial.ts';

export interface CornerResult extends Partial<Diagnosis> {
  name: CornerName;
  /** Met on real hardware, or inferred from drivers that work there. */
  seen: boolean;
  /** The last picture is that of the ordinary run. */
  ok: boolean;
  text: string[];
  /** Of a corner that fails: the corner to run that shows it, and its glass. */
  repeat?: string;
  pixels?: string[];
  brightness?: number;
  /** Of `interrupted`: the strobes or bytes of the run, at how many of them it was cut, and how many cuts failed. */
  cuts?: { unit: string; total: number; tried: number; failed: number };
}

const NO_DIAGNOSIS = { why: 'the driver did not do the same twice', cure: 'let it depend on nothing but the bench' };

export interface CheckResult extends RunResult {
  corners: CornerResult[];
}

/** A check makes its own resets of the host. */
export function withoutHostResets<Checked extends Input>(input: Checked): Checked {
  const corners = input.options.corners?.filter((corner) => !resetsHost(corner));
  return { ...input, options: { ...input.options, corners } };
}

/** Watches the ordinary run of an input, and then runs the input in every corner that applies. */
export class Check {
  readonly corners: CornerResult[] = [];
  /** What it is trying now. */
  progress = '';
  private readonly input: Input;
  private readonly bench: Bench;
  private readonly cuts: Cuts;
  private readonly meant: Heard[];
  private readonly reboots: Reboots;
  private readonly hasOccasion: (corner: PartCorner) => boolean;
  private ordinary?: SettledPicture;

  constructor({ input, bench }: Run) {
    this.input = input;
    this.bench = bench;
    this.cuts = new Cuts(bench.board);
    this.meant = transcribe(bench.board, bench.diagnostics);
    this.hasOccasion = watchOccasions(bench.board);
    this.reboots = new Reboots(input);
  }

  /** With no byte, every corner would hold for no reason. */
  get hadTraffic(): boolean {
    return this.meant.length > 0;
  }

  /** Adds the corners to the ordinary run's result. One that was never seen on real parts counts only if `isStrict`. */
  judge(ordinary: RunResult, isStrict: boolean): CheckResult {
    const { corners } = this;
    const allHold = corners.every(({ ok, seen }) => ok || !(seen || isStrict));
    return { ...ordinary, ok: ordinary.ok && this.hadTraffic && allHold, corners };
  }

  /** Take them when the ordinary run is over. */
  *steps(): Generator<unknown> {
    const { board } = this.bench;
    this.ordinary = settledPictureOf(board);
    for (const name of CORNERS.filter((corner) => !obstacleTo(corner, board.module, board.bus))) {
      this.progress = name;
      if (name === 'restart') this.corners.push(yield* this.restart());
      else if (name === 'interrupted') this.corners.push(yield* this.interrupted());
      else this.corners.push(yield* this.otherPart(name));
    }
  }

  private *restart(): Generator<unknown, CornerResult> {
    const outcome = yield* this.reboots.from(this.bench.board.save());
    return this.holds(outcome) ? this.held('restart') : yield* this.retold('restart', 'restart', outcome);
  }

  private *interrupted(): Generator<unknown, CornerResult> {
    const { total, inOrder } = this.cuts;
    const cuts = { unit: cutUnitOf(this.bench.board.bus), total, tried: 0, failed: 0 };
    let earliest: [repeat: string, Outcome] | undefined;
    for (const { count, snapshot } of inOrder) {
      this.progress = `interrupted, cut ${++cuts.tried} of ${inOrder.length}`;
      const outcome = yield* this.reboots.from(snapshot);
      yield;
      if (this.holds(outcome)) continue;
      cuts.failed++;
      earliest ??= [`interrupted:${count}`, outcome];
    }
    return { ...(earliest ? yield* this.retold('interrupted', ...earliest) : this.held('interrupted')), cuts };
  }

  private *otherPart(name: PartCorner): Generator<unknown, CornerResult> {
    if (!this.hasOccasion(name)) return this.held(name);
    const bench = benchIn(name, this.input, { isBare: true, skipsIdle: true });
    const heard = transcribe(bench.board, bench.diagnostics);
    const stopped = yield* attempt(this.input.start(bench).steps());
    const outcome = { ...settledPictureOf(bench.board), stopped };
    if (this.holds(outcome)) return this.held(name);
    const { why, cure } = ADVICE[name];
    const misread = firstMisread(this.meant, heard);
    return failed(name, name, outcome, { why: misread ? `${why}; ${misread}` : why, cure });
  }

  /** Runs a failure again from power-on, as its `repeat` will, to learn its diagnosis. */
  private *retold(name: CornerName, repeat: string, outcome: Outcome): Generator<unknown, CornerResult> {
    const bench = benchIn(repeat, this.input, { skipsIdle: true });
    yield* attempt(bench.bootSteps((played) => this.input.start(played).steps()));
    const hang = bench.finish().diagnostics.find(({ code }) => code === 'endless-poll');
    const { why, cure } = bench.firstBoot?.diagnosis ?? NO_DIAGNOSIS;
    return failed(name, repeat, outcome, { why: hang ? `${why}; its poll at ${placeOf(hang)} never ends` : why, cure });
  }

  private holds({ signature, stopped }: Outcome): boolean {
    return signature === this.ordinary?.signature && stopped === undefined;
  }

  private held(name: CornerName): CornerResult {
    return { name, seen: isSeen(name), ok: true, text: this.bench.finish().text };
  }
}

function failed(name: CornerName, repeat: string, { frame, stopped }: Outcome, { why, cure }: Diagnosis): CornerResult {
  const { text, pixels, brightness } = frame;
  const whole = stopped === undefined ? why : `${why}; the host stopped with: ${stopped}`;
  return { name, seen: isSeen(name), ok: false, text, repeat, why: whole, cure, pixels, brightness };
}
