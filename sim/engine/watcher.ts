import type { Signal } from '../hdl/netlist.ts';
import type { Program, Sample } from './program.ts';
import type { Word } from './words.ts';

/** Told which of the watched words changed. `words` holds the values in order, each from its low 32 bits up. */
export type Listener = (words: Int32Array, changed: Int32Array, count: number) => void;

/** Some words, and who is told when they change. */
export class Watcher {
  private readonly last: Int32Array;
  private readonly changed: Int32Array;
  private readonly afterAnything: Sample;
  /** By the level that the clock has reached. */
  private readonly afterEdge: Sample[] = [];

  constructor(
    private readonly program: Program,
    readonly words: Word[],
    private readonly listener: Listener,
  ) {
    this.last = new Int32Array(words.length);
    this.changed = new Int32Array(words.length);
    this.afterAnything = program.sampler(words);
    this.afterAnything(this.last, this.changed);
  }

  check(): void {
    this.tell(this.afterAnything);
  }

  /** Looks only at what an edge of the clock to that level can change. */
  checkEdge(clock: Signal, level: number): void {
    this.afterEdge[level] ??= this.program.sampler(this.words, { clock, rising: level === 1 });
    this.tell(this.afterEdge[level]);
  }

  private tell(sample: Sample): void {
    const count = sample(this.last, this.changed);
    if (count > 0) this.listener(this.last, this.changed, count);
  }
}
