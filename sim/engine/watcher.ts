import type { Heap } from './heap.ts';
import type { Sampler } from './program.ts';

/** Told which of the watched words changed. `words` holds the values in order, each from its low 32 bits up. */
export type Listener = (words: Int32Array, changed: Int32Array, count: number) => void;

/** Some words, and who is told when they change. */
export class Watcher {
  private readonly last: Int32Array;
  private readonly changed: Int32Array;

  constructor(
    private readonly heap: Heap,
    private readonly sampler: Sampler,
    private readonly listener: Listener,
  ) {
    const { run, place, length } = sampler;
    run();
    this.last = heap.words.slice(place, place + length);
    this.changed = new Int32Array(length);
  }

  check(): void {
    const { last, changed, sampler } = this;
    sampler.run();
    const { words } = this.heap;
    let count = 0;
    for (let at = 0; at < last.length; at++) {
      const word = words[sampler.place + at];
      if (word === last[at]) continue;
      last[at] = word;
      changed[count++] = at;
    }
    if (count > 0) this.listener(last, changed, count);
  }
}
