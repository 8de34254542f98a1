import type { Design, Signal } from '../hdl/netlist.ts';
import type { Value } from '../hdl/value.ts';
import { type Trigger, triggersOf, writesOf } from './actions.ts';
import { neverSettles } from './deltas.ts';
import { factor } from './factor.ts';
import { Facts } from './facts.ts';
import { Lowering } from './lowering.ts';
import { driveSource, reachedFrom, readSource, runSource, sampleSource } from './routines.ts';
import type { Word } from './words.ts';

export type Drive = (...words: number[]) => void;
export type Run = (edges: number) => number;
export type Sample = (last: Int32Array, changed: Int32Array) => number;

/** Whoever keeps a state of its own while another uses the program. */
export interface Tenant {
  saved: Int32Array;
}

const programs = new WeakMap<Design, Program>();

const keyOf = (words: Word[]) => words.map((word) => word.id).join();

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
  private tenant?: Tenant;

  static of(design: Design): Program {
    const program = programs.get(design) ?? new Program(design);
    programs.set(design, program);
    return program;
  }

  private constructor(design: Design) {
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

  wordsOf(values: Value[]): Word[] {
    return values.flatMap((value) => this.lowering.lower(value));
  }

  reader(word: Word): () => number {
    const { state } = this;
    if (word.op === 'slot') return () => state[word.value];
    if (word.op === 'constant') return () => word.value;
    return this.compiled(`read ${word.id}`, () => readSource(word));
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

  /** May return before a watched word has changed, but never after. */
  runner(clock: Signal, watched: Word[]): Run {
    const { slot, rising, falling, isPlain } = this.edgesOf(clock);
    if (watched.includes(slot)) {
      const run = this.runner(clock, []);
      return () => run(1);
    }
    if (isPlain) {
      const actions = (triggers: Trigger[]) => triggers.flatMap((trigger) => trigger.actions);
      const key = `run ${slot.id} ${keyOf(watched)}`;
      return this.compiled(key, () => runSource(slot, actions(rising), actions(falling), watched));
    }
    const drive = this.driver([clock]);
    return (edges) => {
      const count = watched.length > 0 ? 1 : edges;
      for (let edge = 0; edge < count; edge++) drive(this.state[slot.value] ^ 1);
      return count;
    };
  }

  private edgesOf(clock: Signal) {
    const [slot, inverse] = this.wordsOf([clock]).flatMap((word) => [word, this.lowering.words.not(word)]);
    const reached = reachedFrom(slot.support, this.triggers);
    const [rising, falling] = [slot, inverse].map((edge) => reached.filter(({ level }) => level === edge));
    const isPlain = rising.length + falling.length === reached.length;
    return { slot, reached, rising, falling, isPlain };
  }

  private changedBy(clock: Signal, isRising: boolean): bigint {
    const { slot, reached, rising, falling, isPlain } = this.edgesOf(clock);
    return slot.support | writesOf(isPlain ? (isRising ? rising : falling) : reached);
  }

  private compiled<Routine>(key: string, source: () => string): Routine {
    if (!this.functions.has(key)) {
      const text = source();
      const { roms } = this.lowering.words;
      const constants = ['s = state', ...roms.map((_, at) => `rom${at} = roms[${at}]`)].join(', ');
      const make = new Function('state', 'roms', 'neverSettles', `const ${constants};\nreturn (${text});`);
      this.functions.set(key, make(this.state, roms, neverSettles));
    }
    return this.functions.get(key) as Routine;
  }
}
