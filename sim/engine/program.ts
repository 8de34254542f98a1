import type { Design } from '../hdl/netlist.ts';
import type { Value } from '../hdl/value.ts';
import type { Nets } from '../waves/nets.ts';
import { Compiler, type Target } from './compiler.ts';
import { neverSettles } from './deltas.ts';
import { Heap, type Routine } from './heap.ts';
import { Trace, type Traced, type TraceReader, type TraceRoom } from './trace.ts';
import type { TracePlaces } from './trace-code.ts';

/** Whoever keeps a state of its own while another uses the program. */
export interface Context {
  saved: Int32Array;
}

/** Evaluates some targets into the heap, and returns the first word. */
export interface Sampler extends Extent {
  run: Routine;
}

/** A signal's width; and where its words stand, if it is only a name for some of the state. */
export interface Place {
  width: number;
  slots?: number[];
}

/** Words of the heap. */
interface Extent {
  place: number;
  length: number;
}

/** All that can be asked of a design, and the plain data that answers it. A `binary` is a routine in WebAssembly. */
export interface Answers {
  [question: `ports ${string}`]: string[];
  [question: `place ${string}`]: Place;
  [question: `ram ${string}`]: Extent;
  [question: `nets ${string}`]: Nets['list'];
  [question: `sample ${string}`]: Extent & { binary: Uint8Array };
  [question: `drive ${string}`]: { binary: Uint8Array };
  [question: `trace ${string}`]: TracePlaces & { binary: Uint8Array };
  [question: `run ${string}`]: { binary?: Uint8Array };
  [question: `steady ${string}`]: { binary?: Uint8Array };
}

/** All that a program has compiled, as plain data. A program that starts from it elaborates only if it needs more. */
export interface Image {
  powerUp: Int32Array;
  /** The heap after the state. */
  rest: Int32Array;
  answers: Answers;
}

/** The steady routine saves the time that it takes to compile in about so many long runs. */
const WARM_UP_RUNS = 1000;

const programs = new WeakMap<Design, Program>();

/**
 * A design's routines, each compiled when first needed and once per process. All work on one heap, which lets them fix
 * every address; simulations of the same design take turns in it.
 */
export class Program {
  readonly heap = new Heap();
  readonly powerUp: Int32Array;
  private readonly answers: Answers;
  private readonly routines = new Map<Uint8Array, Routine>();
  private readonly rooms = new Map<string, TraceRoom>();
  private ownDesign?: Design;
  private ownCompiler?: Compiler;
  private context?: Context;
  private longRuns = 0;

  static of(design: Design): Program {
    return programs.get(design) ?? new Program(() => design);
  }

  /** `image` must be that of the design which `build` makes. */
  constructor(
    private readonly build: () => Design,
    image?: Image,
  ) {
    this.answers = { ...image?.answers };
    this.powerUp = (image ?? this.compiler).powerUp;
    this.heap.add(this.powerUp);
    this.heap.add(image?.rest ?? []);
  }

  get design(): Design {
    if (!this.ownDesign) {
      this.ownDesign = this.build();
      programs.set(this.ownDesign, this);
    }
    return this.ownDesign;
  }

  get compiler(): Compiler {
    this.ownCompiler ??= new Compiler(this.design, this.heap);
    return this.ownCompiler;
  }

  get image(): Image {
    const { powerUp, heap } = this;
    // A question about a value names it by the ids of its words, which another compiler gives out otherwise.
    const answers = Object.entries(this.answers).filter(([question]) => !question.includes('#'));
    return { powerUp, rest: heap.words.slice(powerUp.length, heap.size), answers: Object.fromEntries(answers) };
  }

  get state(): Int32Array {
    return this.heap.words.subarray(0, this.powerUp.length);
  }

  /** Puts a context's state in place. Call it before any routine. */
  enter(context: Context): void {
    if (this.context === context) return;
    this.context?.saved.set(this.state);
    this.heap.words.set(context.saved);
    this.context = context;
  }

  /** What `find` makes of the design. It is asked only once, and never if the image has the answer. */
  answer<Question extends keyof Answers>(question: Question, find: (compiler: Compiler) => Answers[Question]) {
    this.answers[question] ??= find(this.compiler);
    return this.answers[question];
  }

  get inputs(): string[] {
    return this.answer('ports in', ({ design }) => design.inputs.map(({ name }) => name));
  }

  placeOf(target: Target): Place {
    const find = (compiler: Compiler) => {
      const words = compiler.wordsOf([target]);
      const { width } = typeof target === 'string' ? compiler.signal(target) : target;
      return words.every(({ op }) => op === 'slot') ? { width, slots: words.map(({ value }) => value) } : { width };
    };
    return typeof target === 'string' ? this.answer(`place ${target}`, find) : find(this.compiler);
  }

  ram(path: string): Extent {
    return this.answer(`ram ${path}`, (compiler) => compiler.ram(path));
  }

  sampler(targets: readonly Target[]): Sampler {
    const { binary, place, length } = this.answer(`sample ${this.keyOf(targets)}`, (compiler) =>
      compiler.sampler(targets),
    );
    return { run: this.linked(binary), place, length };
  }

  /** The routine returns 0 if the design does not settle. */
  driver(inputs: readonly string[]): Routine {
    return this.linked(this.answer(`drive ${inputs}`, (compiler) => compiler.driver(inputs)).binary);
  }

  trace(traced: Traced, read: TraceReader): Trace {
    const key = `trace ${traced.name ?? this.keyOf(traced.values())}` as const;
    const { binary, ...places } = this.answer(key, (compiler) => compiler.trace(traced.values()));
    const room = this.rooms.get(key) ?? places;
    this.rooms.set(key, room);
    return new Trace(this.heap, traced, room, this.linked(binary), read);
  }

  /** `(edges, isWatching) => done`. It may return before a watched target has changed, but never after. */
  runner(clock: string, watched: readonly Target[], trace?: Trace): Routine {
    const key = `run ${clock} ${this.keyOf(watched)} ${trace?.room.log}` as const;
    const { binary } = this.answer(key, (compiler) => ({ binary: compiler.runner(clock, watched, trace) }));
    if (binary) return this.linked(binary);

    // The clock makes other clocks or resets, so each edge has to settle.
    const drive = this.driver([clock]);
    const [slot] = this.placeOf(clock).slots ?? [];
    return (edges, isWatching) => {
      const count = trace || isWatching ? 1 : edges;
      for (let edge = 0; edge < count; edge++) if (!drive(this.heap.words[slot] ^ 1)) neverSettles();
      trace?.logStep(0, 0);
      return count;
    };
  }

  /** `(cycles) => hasRun`, for long runs that nothing watches. It starts and ends with the clock low. */
  steadyRunner(clock: string): Routine {
    const { binary } = this.answer(`steady ${clock}`, (compiler) => ({ binary: compiler.steadyRunner(clock) }));
    return binary ? this.linked(binary) : () => 0;
  }

  /** The same, but it is compiled only once it has been asked for often enough. */
  runSteadily(clock: string, cycles: number): boolean {
    const isWorthIt = ++this.longRuns > WARM_UP_RUNS || `steady ${clock}` in this.answers;
    return isWorthIt && this.steadyRunner(clock)(cycles) === 1;
  }

  private keyOf(targets: readonly Target[]): string {
    const idsOf = (value: Value) => this.compiler.wordsOf([value]).map(({ id }) => `#${id}`);
    return targets.map((target) => (typeof target === 'string' ? target : idsOf(target).join(''))).join();
  }

  private linked(binary: Uint8Array): Routine {
    const routine = this.routines.get(binary) ?? this.heap.link(binary);
    this.routines.set(binary, routine);
    return routine;
  }
}
