import { elaborate } from './elaborate.ts';
import { split } from './engine/layout.ts';
import { Program, type Run } from './engine/program.ts';
import { Trace, type TraceReader } from './engine/trace.ts';
import { type Listener, Watcher } from './engine/watcher.ts';
import type { Word } from './engine/words.ts';
import type { Module } from './hdl/module.ts';
import type { Design, Signal } from './hdl/netlist.ts';
import type { Value } from './hdl/value.ts';
import { Oscillator } from './oscillator.ts';
import { RuleChecker } from './rules/checker.ts';
import { instrument } from './rules/instrument.ts';
import type { Rule } from './rules/rules.ts';
import { digestOf, type Holder, Snapshot } from './snapshot.ts';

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

/** A signal's dotted path below the top, or any expression of the design's signals. */
export type Target = string | Value;

/** One running copy of a design, with its time and its oscillator. It only ever shows settled values. */
export class Simulator {
  readonly design: Design;
  timeNs = 0;
  private readonly program: Program;
  private readonly tenant: { saved: Int32Array };
  private oscillator = new Oscillator();
  private readonly oftenWatched: Word[];
  private watchers: Watcher[] = [];
  private readonly checker?: RuleChecker;
  private tracing?: Trace;
  private clocking?: { clock: Signal; slot: number; run: Run };

  constructor(design: Design | Module, { clockHz = 0, inputs = {}, oftenWatched = [], rules }: SimulatorOptions = {}) {
    this.design = 'top' in design ? design : elaborate(design);
    const checked = rules && instrument(this.design).checks.length > 0 ? instrument(this.design) : undefined;
    this.program = Program.of(checked ?? this.design);
    this.tenant = { saved: this.program.powerUp.slice() };
    for (const [name, value] of Object.entries(inputs)) {
      const [first] = this.program.wordsOf([this.input(name)]);
      this.tenant.saved.set(this.wordsFor(name, value), first.value);
    }
    this.oftenWatched = this.wordsOf(checked ? [...oftenWatched, ...RuleChecker.watchedIn(checked)] : oftenWatched);
    this.clockHz = clockHz;
    this.checker = checked && new RuleChecker(this, checked);
  }

  /** With `rules`: the covers that have been true, and the other rules that have had something to judge. */
  get reached(): Rule[] {
    return this.checker?.reached ?? [];
  }

  get clockHz(): number {
    return this.oscillator.hz;
  }

  set clockHz(hz: number) {
    this.oscillator.tune(hz, this.timeNs);
  }

  signal(path: string): Signal {
    const signal = this.program.find(path);
    if (!signal) throw new RangeError(`${this.design.top.name} has no signal ${path}`);
    return signal;
  }

  /** The value of a signal of up to 53 bits. */
  get(target: Target): number {
    if (this.resolve(target).width > 53) throw new RangeError(`${target} is too wide for a number: use getBig()`);
    return Number(this.getBig(target));
  }

  getBig(target: Target): bigint {
    this.program.enter(this.tenant);
    const words = this.wordsOf([target]);
    return words.reduceRight((high, word) => (high << 32n) | BigInt(this.program.reader(word)() >>> 0), 0n);
  }

  /** A copy of the words of a RAM, from `start` to before `end`. Only the low 32 bits of each are given. */
  memory(path: string, start = 0, end = Number.POSITIVE_INFINITY): Int32Array {
    const { design, program } = this;
    const memory = design.memories.find((known) => known.path === `${design.top.name}.${path}`);
    const base = memory && program.baseOf(memory);
    if (!memory || base === undefined) throw new RangeError(`${design.top.name} has no RAM ${path}`);
    program.enter(this.tenant);
    return program.state.subarray(base, base + memory.contents.length).slice(start, end);
  }

  /** A fast `get`, for a signal of up to 32 bits that is read often. */
  reader(target: Target): () => number {
    const { program, tenant } = this;
    const [word, ...more] = this.wordsOf([target]);
    if (more.length > 0) throw new RangeError(`${target} is too wide for a reader: use getBig()`);
    const read = program.reader(word);
    return () => {
      program.enter(tenant);
      return read() >>> 0;
    };
  }

  /** Changes inputs at one instant. One that changes together with a clock is sampled at its old value. */
  set(inputs: Levels): this {
    const entries = Object.entries(inputs);
    const drive = this.program.driver(entries.map(([name]) => this.input(name)));
    const words = entries.flatMap(([name, value]) => this.wordsFor(name, value));
    this.program.enter(this.tenant);
    drive(...words);
    this.notify();
    return this;
  }

  /** A fast `set`, for one input of up to 32 bits. The value must fit. */
  driver(name: string): (value: number) => void {
    const { program, tenant } = this;
    const drive = program.driver([this.input(name)]);
    return (value) => {
      program.enter(tenant);
      drive(value | 0);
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
    this.program.enter(this.tenant);
    return new Snapshot(this.design, this.timeNs, this.program.state.slice(), this.oscillator.copy());
  }

  /** A hash of what these inputs, registers and RAMs hold, for telling a state that has been met before. */
  digest(holders: readonly Holder[]): string {
    this.program.enter(this.tenant);
    return digestOf(this.program, holders);
  }

  /** Takes the snapshot's inputs, registers, RAMs, time and clock. That is no edge, but watchers hear of the change. */
  restore(snapshot: Snapshot): void {
    if (snapshot.design !== this.design) throw new RangeError('this snapshot is of another design');
    if (snapshot.words.length !== this.program.state.length)
      throw new RangeError('this snapshot differs in its `rules`');
    this.program.enter(this.tenant);
    this.program.state.set(snapshot.words);
    this.timeNs = snapshot.timeNs;
    this.oscillator = snapshot.oscillator.copy();
    this.notify();
  }

  /** Calls `listener` whenever one of the targets has changed, until the returned function is called. */
  watch(targets: Target[], listener: Listener): () => void {
    const words = this.wordsOf(targets);
    this.program.enter(this.tenant);
    const watcher = new Watcher(this.program, words, listener);
    const setWatchers = (watchers: Watcher[]) => {
      this.watchers = watchers;
      if (!words.every((word) => this.oftenWatched.includes(word))) this.clocking = undefined;
    };
    setWatchers([...this.watchers, watcher]);
    return () => setWatchers(this.watchers.filter((other) => other !== watcher));
  }

  /**
   * Hands `read` every value, and then every change, until the returned function is called. It is far faster than
   * `watch`, because it reads behind: `timeNs` is that of the change, but the signals may have moved on.
   * @internal
   */
  trace(values: Value[], read: TraceReader): () => void {
    if (this.tracing) throw new RangeError('a simulator has one trace at a time');
    const { program } = this;
    const trace = new Trace(
      program,
      values.map((value) => program.wordsOf([value])),
      read,
    );
    this.setTrace(trace);
    program.enter(this.tenant);
    trace.sample(true);
    return () => this.setTrace(undefined);
  }

  /** Returns every register and memory to its power-up value. The inputs stay. */
  powerUp(): void {
    const { state, powerUp } = this.program;
    this.checker?.collect();
    this.program.enter(this.tenant);
    const inputs = this.program.wordsOf(this.design.inputs).map(({ value: slot }) => [slot, state[slot]]);
    state.set(powerUp);
    for (const [slot, level] of inputs) state[slot] = level;
    this.notify();
  }

  private runEdges(edges: number): number {
    const { clock, slot, run } = this.clocking ?? this.prepareClock();
    this.program.enter(this.tenant);
    const { tracing, oscillator } = this;
    const done = run(edges, this.watchers.length > 0, tracing?.last, tracing?.log);
    if (tracing) {
      for (let edge = 0, at = 0; edge < done; edge++) {
        this.timeNs = oscillator.pass(1);
        at = tracing.read(tracing.log, at);
      }
    } else {
      this.timeNs = oscillator.pass(done);
    }
    // Only the last edge can have changed what is watched, or the run would have ended sooner.
    const { watchers, program } = this;
    for (let at = 0; at < watchers.length; at++) {
      program.enter(this.tenant);
      watchers[at].checkEdge(clock, program.state[slot]);
    }
    return done;
  }

  private prepareClock() {
    const clock = this.input('clk');
    const watched = [...new Set(this.oftenWatched.concat(...this.watchers.map(({ words }) => words)))];
    const [slot] = this.program.wordsOf([clock]);
    this.clocking = { clock, slot: slot.value, run: this.program.runner(clock, watched, this.tracing?.code) };
    return this.clocking;
  }

  private setTrace(trace: Trace | undefined): void {
    this.tracing = trace;
    this.clocking = undefined;
  }

  /** A listener may use another simulator of the same design, so each check enters afresh. */
  private notify(): void {
    this.tracing?.sample();
    for (const watcher of this.watchers) {
      this.program.enter(this.tenant);
      watcher.check();
    }
  }

  private wordsOf(targets: Target[]): Word[] {
    return this.program.wordsOf(targets.map((target) => this.resolve(target)));
  }

  private resolve(target: Target): Value {
    return typeof target === 'string' ? this.signal(target) : target;
  }

  private input(name: string): Signal {
    const input = this.design.inputs.find((port) => port.name === name);
    if (!input) throw new RangeError(`${this.design.top.name} has no input ${name}`);
    return input;
  }

  private wordsFor(name: string, value: number | bigint): number[] {
    const { width } = this.input(name);
    const fits =
      (typeof value === 'bigint' || Number.isSafeInteger(value)) && value >= 0 && value < 2n ** BigInt(width);
    if (!fits) throw new RangeError(`${value} does not fit the ${width} bits of ${name}`);
    return split(value, width);
  }
}
