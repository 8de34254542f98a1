import { elaborate } from './elaborate.ts';
import type { Target } from './engine/compiler.ts';
import { neverSettles } from './engine/deltas.ts';
import type { Routine } from './engine/heap.ts';
import { join, split } from './engine/layout.ts';
import { Program } from './engine/program.ts';
import type { Trace, Traced, TraceReader } from './engine/trace.ts';
import { type Listener, Watcher } from './engine/watcher.ts';
import type { Module } from './hdl/module.ts';
import type { Design, Signal } from './hdl/netlist.ts';
import { Oscillator } from './oscillator.ts';
import { RuleChecker } from './rules/checker.ts';
import { instrument } from './rules/instrument.ts';
import type { Rule } from './rules/rules.ts';
import { digestOf, type Holder, Snapshot } from './snapshot.ts';
import type { Nets } from './waves/nets.ts';

export type Levels = Record<string, number | bigint>;

export interface SimulatorOptions {
  /** Runs the input `clk` freely at this frequency. Without it, `set` makes the edges. */
  clockHz?: number;
  /** The inputs at power-up, which are not edges. Default 0. */
  inputs?: Levels;
  /** Signals that are watched now and then. Naming them here lets one compiled loop serve throughout. */
  oftenWatched?: Target[];
  /** Checks the design's assertions and assumptions, and notes its covers. Default false. */
  rules?: boolean;
}

/** More edges than this are worth the steady routine's preparations. */
const LONG_RUN = 2048;

/** One running copy of a design, with its time and its oscillator. It only ever shows settled values. */
export class Simulator {
  timeNs = 0;
  private readonly source: Program;
  /** The source, or with `rules` the same with its checks built in. */
  private readonly program: Program;
  private readonly context: { saved: Int32Array };
  private oscillator = new Oscillator();
  private readonly oftenWatched: Target[];
  private watchers: Watcher[] = [];
  /** What is watched now, and is not among `oftenWatched`. */
  private seldomWatched: Target[][] = [];
  private readonly checker?: RuleChecker;
  private tracing?: Trace;
  private runner?: Routine;

  constructor(
    design: Design | Module | Program,
    { clockHz = 0, inputs = {}, oftenWatched = [], rules }: SimulatorOptions = {},
  ) {
    this.source = design instanceof Program ? design : Program.of('top' in design ? design : elaborate(design));
    const checked = rules && instrument(this.design).checks.length > 0 ? instrument(this.design) : undefined;
    this.program = checked ? Program.of(checked) : this.source;
    this.context = { saved: this.program.powerUp.slice() };
    for (const [name, value] of Object.entries(inputs))
      this.context.saved.set(this.wordsFor(name, value), this.input(name).slots[0]);
    this.oftenWatched = checked ? [...oftenWatched, ...RuleChecker.watchedIn(checked)] : oftenWatched;
    for (const target of oftenWatched) this.widthOf(target);
    this.clockHz = clockHz;
    this.checker = checked && new RuleChecker(this, checked);
  }

  get design(): Design {
    return this.source.design;
  }

  /** With `rules`: the covers that have been true, and the other rules that have had something to judge. */
  get reached(): Rule[] {
    return this.checker?.reached ?? [];
  }

  /** @internal Something watches or traces. */
  get isObserved(): boolean {
    return this.watchers.length > 0 || this.tracing !== undefined;
  }

  get clockHz(): number {
    return this.oscillator.hz;
  }

  set clockHz(hz: number) {
    this.oscillator.tune(hz, this.timeNs);
  }

  signal(path: string): Signal {
    return this.program.compiler.signal(path);
  }

  /** @internal */
  widthOf(target: Target): number {
    return this.program.placeOf(target).width;
  }

  /** @internal Nets whose list is worked out once, or ahead of time, so that tracing them needs no netlist. */
  nets(name: string, find: () => Nets): Nets {
    return { name, list: this.program.answer(`nets ${name}`, () => find().list), values: () => find().values() };
  }

  /** The value of a signal of up to 53 bits. */
  get(target: Target): number {
    if (this.widthOf(target) > 53) throw new RangeError(`${target} is too wide for a number: use getBig()`);
    return Number(this.getBig(target));
  }

  getBig(target: Target): bigint {
    const { program } = this;
    program.enter(this.context);
    const { slots } = program.placeOf(target);
    return join(slots?.map((slot) => program.heap.words[slot]) ?? program.compiler.evaluate(target));
  }

  /** A copy of the words of a RAM, from `start` to before `end`. Only the low 32 bits of each are given. */
  memory(path: string, start = 0, end = Number.POSITIVE_INFINITY): Int32Array {
    return this.memoryReader(path)().slice(start, end);
  }

  /** @internal A fast `memory`. It gives the words themselves, so they are valid only until something is simulated. */
  memoryReader(path: string): () => Int32Array {
    const { program, context } = this;
    const { place, length } = program.ram(path);
    let words: Int32Array = new Int32Array();
    return () => {
      program.enter(context);
      // A growing heap leaves its old views empty.
      if (words.length === 0) words = program.heap.words.subarray(place, place + length);
      return words;
    };
  }

  /** A fast `get`, for a signal of up to 32 bits that is read often. */
  reader(target: Target): () => number {
    const { program, context } = this;
    const { width, slots } = program.placeOf(target);
    if (width > 32) throw new RangeError(`${target} is too wide for a reader: use getBig()`);
    if (slots) {
      const [{ heap }, [slot]] = [program, slots];
      return () => {
        program.enter(context);
        return heap.words[slot] >>> 0;
      };
    }
    const { run } = program.sampler([target]);
    return () => {
      program.enter(context);
      return run() >>> 0;
    };
  }

  /** Changes inputs at one instant. One that changes together with a clock is sampled at its old value. */
  set(inputs: Levels): this {
    const words = Object.entries(inputs).flatMap(([name, value]) => this.wordsFor(name, value));
    const drive = this.program.driver(Object.keys(inputs));
    this.program.enter(this.context);
    if (!drive(...words)) neverSettles();
    this.notify();
    return this;
  }

  /** A fast `set`, for one input of up to 32 bits. The value must fit. */
  driver(name: string): (value: number) => void {
    const { program, context } = this;
    this.input(name);
    const drive = program.driver([name]);
    return (value) => {
      program.enter(context);
      if (!drive(value | 0)) neverSettles();
      if (this.watchers.length > 0 || this.tracing) this.notify();
    };
  }

  /** Runs through the next `cycles` rising edges of `clk`. */
  tick(cycles = 1): this {
    if (this.clockHz === 0) throw new RangeError('tick() needs a running clock: give the simulator a clockHz');
    for (let edges = 2 * cycles - 1 + this.get('clk'); edges > 0; ) {
      edges -= this.runEdges(Math.min(edges, this.oscillator.edgesUntil(Number.POSITIVE_INFINITY)));
    }
    return this;
  }

  /** Runs up to and including `timeNs`, or until `isDone`, which is asked whenever a watched signal may have changed. */
  advanceTo(timeNs: number, isDone?: () => boolean): this {
    const { oscillator } = this;
    if (!(timeNs >= this.timeNs)) throw new RangeError(`time cannot go from ${this.timeNs} ns to ${timeNs} ns`);
    while (oscillator.nextEdgeNs <= timeNs) {
      this.runEdges(oscillator.edgesUntil(timeNs));
      if (isDone?.()) return this;
    }
    this.timeNs = timeNs;
    return this;
  }

  /** Lets time pass, but leaves out the whole cycles of `clk`: for a wait in which nothing that matters is clocked. */
  skipTo(timeNs: number): this {
    const { oscillator } = this;
    while (oscillator.nextEdgeNs <= timeNs) {
      const edges = oscillator.edgesUntil(timeNs) & ~1;
      if (edges === 0) break;
      oscillator.pass(edges);
    }
    return this.advanceTo(timeNs);
  }

  save(): Snapshot {
    this.program.enter(this.context);
    return new Snapshot(this.program.design, this.timeNs, this.program.state.slice(), this.oscillator.copy());
  }

  /** A hash of what these inputs, registers and RAMs hold, for telling a state that has been met before. */
  digest(holders: readonly Holder[]): string {
    this.program.enter(this.context);
    return digestOf(this.program, holders);
  }

  /** Takes the snapshot's inputs, registers, RAMs, time and clock. That is no edge, but watchers hear of the change. */
  restore(snapshot: Snapshot): void {
    if (snapshot.design !== this.program.design)
      throw new RangeError('this snapshot is of another design, or differs in its `rules`');
    this.program.enter(this.context);
    this.program.state.set(snapshot.words);
    this.timeNs = snapshot.timeNs;
    this.oscillator = snapshot.oscillator.copy();
    this.notify();
  }

  /** Calls `listener` whenever one of the targets has changed, until the returned function is called. */
  watch(targets: Target[], listener: Listener): () => void {
    const { program } = this;
    const sampler = program.sampler(targets);
    program.enter(this.context);
    const watcher = new Watcher(program.heap, sampler, listener);
    const seldom = targets.filter((target) => !this.oftenWatched.includes(target));
    const update = (watchers: Watcher[], seldomWatched: Target[][]) => {
      this.watchers = watchers;
      if (seldom.length > 0) [this.seldomWatched, this.runner] = [seldomWatched, undefined];
    };
    update([...this.watchers, watcher], [...this.seldomWatched, seldom]);
    return () =>
      update(
        this.watchers.filter((other) => other !== watcher),
        this.seldomWatched.filter((other) => other !== seldom),
      );
  }

  /**
   * Hands `read` every value, and then every change, until the returned function is called. It is far faster than
   * `watch`, because it reads behind: each step has its time, and the signals may have moved on.
   * @internal
   */
  trace(traced: Traced, read: TraceReader): () => void {
    if (this.tracing) throw new RangeError('a simulator has one trace at a time');
    const { program } = this;
    const trace = program.trace(traced, read);
    this.setTrace(trace);
    program.enter(this.context);
    trace.sample(this.timeNs, true);
    return () => this.setTrace(undefined);
  }

  /** Returns every register and memory to its power-up value. The inputs stay. */
  powerUp(): void {
    this.checker?.collect();
    this.program.enter(this.context);
    const { state, powerUp, inputs } = this.program;
    const levels = inputs.flatMap((name) => this.input(name).slots).map((slot) => [slot, state[slot]]);
    state.set(powerUp);
    for (const [slot, level] of levels) state[slot] = level;
    this.notify();
  }

  private runEdges(edges: number): number {
    const { program, tracing, oscillator } = this;
    const run = this.runner ?? this.prepareClock();
    const isWatching = this.watchers.length > 0;
    program.enter(this.context);
    tracing?.enter();
    const isLong = edges > LONG_RUN && !isWatching && !tracing;
    const done = isLong ? this.runLong(run, edges) : run(edges, isWatching ? 1 : 0);
    if (tracing) {
      const { timesNs } = tracing;
      for (let edge = 0; edge < done; edge++) timesNs[edge] = oscillator.pass(1);
      this.timeNs = timesNs[done - 1];
      tracing.report(done);
    } else {
      this.timeNs = oscillator.pass(done);
    }
    // Only the last edge can have changed what is watched, or the run would have ended sooner.
    if (isWatching) this.checkWatchers();
    return done;
  }

  /** Until the design is at rest with its clock low, it goes on by short runs. */
  private runLong(run: Routine, edges: number): number {
    const { program } = this;
    const [clock] = this.input('clk').slots;
    if (program.heap.words[clock]) return run(1, 0);
    const cycles = Math.floor(edges / 2);
    return program.runSteadily('clk', cycles) ? 2 * cycles : run(LONG_RUN, 0);
  }

  private prepareClock(): Routine {
    this.input('clk');
    this.runner = this.program.runner(
      'clk',
      [...new Set(this.oftenWatched.concat(...this.seldomWatched))],
      this.tracing,
    );
    return this.runner;
  }

  private setTrace(trace: Trace | undefined): void {
    this.tracing = trace;
    this.runner = undefined;
  }

  private notify(): void {
    this.tracing?.sample(this.timeNs);
    this.checkWatchers();
  }

  /** A listener may use another simulator of the same design, so each check enters afresh. */
  private checkWatchers(): void {
    const { watchers } = this;
    for (let at = 0; at < watchers.length; at++) {
      this.program.enter(this.context);
      watchers[at].check();
    }
  }

  private input(name: string): { width: number; slots: number[] } {
    if (!this.program.inputs.includes(name)) throw new RangeError(`${this.design.top.name} has no input ${name}`);
    return { slots: [], ...this.program.placeOf(name) };
  }

  private wordsFor(name: string, value: number | bigint): number[] {
    const { width } = this.input(name);
    const fits =
      (typeof value === 'bigint' || Number.isSafeInteger(value)) && value >= 0 && value < 2n ** BigInt(width);
    if (!fits) throw new RangeError(`${value} does not fit the ${width} bits of ${name}`);
    return split(value, width);
  }
}
