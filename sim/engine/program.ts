import { type Design, Memory, type Signal } from '../hdl/netlist.ts';
import type { Value } from '../hdl/value.ts';
import { type Trigger, triggersOf, writesOf } from './actions.ts';
import { neverSettles } from './deltas.ts';
import { factor } from './factor.ts';
import { Facts } from './facts.ts';
import { Lowering } from './lowering.ts';
import { driveSource, reachedFrom, readSource, runSource, sampleSource } from './routines.ts';
import type { LogStep, TraceCode } from './trace-code.ts';
import type { Word } from './words.ts';

export type Drive = (...words: number[]) => void;
export type Run = (edges: number, isWatching: boolean, last?: Int32Array, log?: Int32Array) => number;
export type Sample = (last: Int32Array, changed: Int32Array) => number;

/** Whoever keeps a state of its own while another uses the program. */
export interface Tenant {
  saved: Int32Array;
}

/** What a free-running clock sets off. It is plain if that is only the logic of its own two edges. */
interface Edges {
  slot: Word;
  reached: Trigger[];
  rising: Trigger[];
  falling: Trigger[];
  isPlain: boolean;
}

const programs = new WeakMap<Design, Program>();

const keyOf = (words: Word[]) => words.map((word) => word.id).join();
const traceKeyOf = ({ values }: TraceCode) => values.map(keyOf).join(';');

/**
 * A design compiled to JavaScript, each function when first needed and once per process. All work on one `state`,
 * which lets the JIT fix every address; simulations of the same design take turns in it.
 */
export class Program {
  readonly state: Int32Array;
  readonly powerUp: Int32Array;
  private readonly lowering: Lowering;
  private readonly triggers: Trigger[];
  private readonly functions = new Map<string, unknown>();
  private readonly edges = new Map<Signal, Edges>();
  private readonly found = new Map<string, Signal>();
  private readonly readers = new Map<Word, () => number>();
  private readonly slots = new Map<Signal | Memory, number[]>();
  private tenant?: Tenant;

  static of(design: Design): Program {
    const program = programs.get(design) ?? new Program(design);
    programs.set(design, program);
    return program;
  }

  private constructor(private readonly design: Design) {
    this.lowering = new Lowering(design);
    this.triggers = triggersOf(design, this.lowering).map((trigger) => {
      return { ...trigger, actions: factor(trigger.actions, new Facts(this.lowering.words)) };
    });
    this.powerUp = this.lowering.layout.powerUp;
    // A buffer of its own keeps the array off the moving heap.
    this.state = new Int32Array(new ArrayBuffer(this.powerUp.byteLength));
  }

  /** Puts a tenant's state in place. Call it before any of the functions below. */
  enter(tenant: Tenant): void {
    if (this.tenant === tenant) return;
    this.tenant?.saved.set(this.state);
    this.state.set(tenant.saved);
    this.tenant = tenant;
  }

  find(path: string): Signal | undefined {
    const signal = this.found.get(path) ?? this.design.top.find(path);
    if (signal) this.found.set(path, signal);
    return signal;
  }

  /** Where a RAM starts in the state. */
  baseOf(memory: Memory): number | undefined {
    return this.lowering.layout.rams.get(memory)?.bases[0];
  }

  /** Every place in the state of an input, a register or a RAM. */
  slotsOf(holder: Signal | Memory): number[] {
    const { slots, rams } = this.lowering.layout;
    const found =
      this.slots.get(holder) ??
      (holder instanceof Memory
        ? rams.get(holder)?.bases.flatMap((base) => Array.from(holder.contents, (_, at) => base + at))
        : slots.get(holder)?.map((word) => word.value));
    if (!found) throw new RangeError(`${holder.path} holds no state in this design`);
    this.slots.set(holder, found);
    return found;
  }

  wordsOf(values: Value[]): Word[] {
    const words: Word[] = [];
    for (const value of values) words.push(...this.lowering.lower(value));
    return words;
  }

  reader(word: Word): () => number {
    const { state } = this;
    const { op, value } = word;
    if (op === 'slot') return () => state[value];
    if (op === 'constant') return () => value;
    const read = this.readers.get(word) ?? this.compiled<() => number>(`read ${word.id}`, () => readSource(word));
    this.readers.set(word, read);
    return read;
  }

  driver(inputs: Signal[]): Drive {
    const words = this.wordsOf(inputs);
    return this.compiled(`drive ${keyOf(words)}`, () => driveSource(words, this.triggers));
  }

  /** With `after`, looks only at what that edge of that clock can change. */
  sampler(words: Word[], after?: { clock: Signal; rising: boolean }): Sample {
    const key = `sample ${keyOf(words)} ${after?.clock.name} ${after?.rising}`;
    return this.compiled(key, () => sampleSource(words, after ? this.changedBy(after.clock, after.rising) : -1n));
  }

  tracer(trace: TraceCode, cause = -1n): LogStep {
    return this.compiled(`trace ${traceKeyOf(trace)} ${cause}`, () => trace.source(cause));
  }

  /** May return before a watched word has changed, but never after. */
  runner(clock: Signal, watched: Word[], trace?: TraceCode): Run {
    const { slot, rising, falling, isPlain } = this.edgesOf(clock);
    if (watched.includes(slot)) {
      const run = this.runner(clock, [], trace);
      return (edges, isWatching, last, log) => run(isWatching ? 1 : edges, false, last, log);
    }
    if (isPlain) {
      const key = `run ${slot.id} ${keyOf(watched)} ${trace && traceKeyOf(trace)}`;
      if (this.functions.has(key)) return this.functions.get(key) as Run;
      const actions = (triggers: Trigger[]) => triggers.flatMap((trigger) => trigger.actions);
      const clocking = { clock: slot, rising: actions(rising), falling: actions(falling) };
      const [logRising, logFalling] = [true, false].map(
        (edge) => trace && this.tracer(trace, this.changedBy(clock, edge)),
      );
      return this.compiled(key, () => runSource(clocking, watched, trace?.longestStep), { logRising, logFalling });
    }
    // The clock makes other clocks or resets, so each edge has to settle.
    const drive = this.driver([clock]);
    const logStep = trace && this.tracer(trace);
    return (edges, isWatching, last, log) => {
      const count = trace || isWatching ? 1 : edges;
      for (let edge = 0; edge < count; edge++) drive(this.state[slot.value] ^ 1);
      if (last && log) logStep?.(last, log, 0, false);
      return count;
    };
  }

  private edgesOf(clock: Signal): Edges {
    const known = this.edges.get(clock);
    if (known) return known;
    const [slot, inverse] = this.wordsOf([clock]).flatMap((word) => [word, this.lowering.words.not(word)]);
    const reached = reachedFrom(slot.support, this.triggers);
    const [rising, falling] = [slot, inverse].map((edge) => reached.filter(({ level }) => level === edge));
    const edges = { slot, reached, rising, falling, isPlain: rising.length + falling.length === reached.length };
    this.edges.set(clock, edges);
    return edges;
  }

  private changedBy(clock: Signal, isRising: boolean): bigint {
    const { slot, reached, rising, falling, isPlain } = this.edgesOf(clock);
    return slot.support | writesOf(isPlain ? (isRising ? rising : falling) : reached);
  }

  /** The source may use `s`, the ROMs, `neverSettles` and the `helpers`. As constants, the JIT builds them in. */
  private compiled<Routine>(key: string, source: () => string, helpers = {}): Routine {
    if (!this.functions.has(key)) {
      const text = source();
      const roms = Object.fromEntries(this.lowering.words.roms.map((rom, at) => [`rom${at}`, rom]));
      const given = { s: this.state, neverSettles, ...roms, ...helpers };
      const make = new Function('given', `const { ${Object.keys(given)} } = given;\nreturn (${text});`);
      this.functions.set(key, make(given));
    }
    return this.functions.get(key) as Routine;
  }
}
