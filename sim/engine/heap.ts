/** The parts of the standard `WebAssembly` object that are used. Node's types leave it out. */
declare const WebAssembly: {
  Memory: new (size: { initial: number }) => { buffer: ArrayBuffer; grow(pages: number): number };
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: { main: Routine } };
};

export type Routine = (...words: number[]) => number;

const PAGE_WORDS = 1 << 14;

function newMemory() {
  try {
    return new WebAssembly.Memory({ initial: 1 });
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    const advice = 'V8 reserves 10 GB of it for each design, unless Node is given --disable-wasm-trap-handler';
    throw new RangeError(`the simulator has run out of address space. ${advice}`, { cause });
  }
}

/** The memory that a design's routines work in: its state first, and then ROMs and room for results. */
export class Heap {
  /** All of it. Another array takes its place when the memory grows. */
  words: Int32Array;
  /** The words in use. */
  size = 0;
  private readonly memory = newMemory();

  constructor() {
    this.words = new Int32Array(this.memory.buffer);
  }

  /** Returns the place of so many new words. */
  reserve(length: number): number {
    const place = this.size;
    this.size += length;
    // A read whose result is not wanted may be past the end of its RAM, by less than the RAM's length.
    const lacking = 2 * this.size - this.words.length;
    if (lacking > 0) {
      this.memory.grow(Math.ceil(lacking / PAGE_WORDS));
      this.words = new Int32Array(this.memory.buffer);
    }
    return place;
  }

  add(words: ArrayLike<number>): number {
    const place = this.reserve(words.length);
    this.words.set(words, place);
    return place;
  }

  link(binary: Uint8Array): Routine {
    return new WebAssembly.Instance(new WebAssembly.Module(binary), { state: { memory: this.memory } }).exports.main;
  }
}
