import type { Steps } from '../engine/trace.ts';
import { END_OF_STEP } from '../engine/trace-code.ts';
import type { Simulator } from '../simulator.ts';
import { type Nets, netsOf } from './nets.ts';
import { type Annotation, type Probe, probesOf } from './probes.ts';
import { type Contents, declare } from './variables.ts';

/** Takes a file piece by piece. A piece is valid only during the call. */
export type Sink = (bytes: Uint8Array) => void;

export interface Clock {
  readonly timeNs: number;
}

/** Puts changes into one file format, each at the clock's present time. */
export interface WaveWriter {
  /** `writeAll` gives every variable its first value. */
  begin(writeAll: () => void): void;
  write(steps: Steps): void;
  /** Hands on all so far: a whole file, which may yet grow. */
  flush(): void;
}

export type WaveFormat = (contents: Contents, clock: Clock) => WaveWriter;

export interface RecorderOptions {
  /** Default: every signal of the design. */
  probes?: Probe[];
  /** @internal In place of `probes`. */
  nets?: Nets;
  /** @internal */
  annotations?: Annotation[];
  comment?: string;
}

/** Streams a simulation in nanoseconds, between `start()` and `stop()`. One trace serves all the formats. */
export class Recorder {
  private readonly nets: Nets;
  private readonly annotations: Map<Annotation, number>;
  private readonly writers: WaveWriter[];
  private endTrace?: () => void;
  private isOver = false;

  constructor(
    private readonly simulator: Simulator,
    formats: WaveFormat[],
    options: RecorderOptions = {},
  ) {
    const { nets, probes, annotations = [], comment } = options;
    this.nets = nets ?? netsOf(probes ?? probesOf(simulator.design.top));
    const contents = declare(this.nets.list, annotations);
    const first = contents.variables.length - annotations.length;
    this.annotations = new Map(annotations.map((annotation, at) => [annotation, first + at]));
    this.writers = formats.map((format) => format({ ...contents, comment }, simulator));
  }

  /** Writes every value as it is now, and from then on each change. */
  start(): this {
    const writeAll = () => {
      this.endTrace = this.simulator.trace(this.nets, (steps) => this.write(steps));
      for (const annotation of this.annotations.keys()) this.annotate(annotation);
    };
    this.isOver = false;
    this.writers.reduce((inner, writer) => () => writer.begin(inner), writeAll)();
    return this;
  }

  /** @internal Records an annotation's present value, if it is among the traces. */
  annotate(annotation: Annotation): void {
    const variable = this.annotations.get(annotation);
    if (!this.endTrace || variable === undefined) return;
    const log = Int32Array.of(variable, ...annotation.words, END_OF_STEP);
    this.write({ log, length: log.length, count: 1, timesNs: Float64Array.of(this.simulator.timeNs) });
  }

  /** Hands the sink all so far, up to the present time: a whole file, which may yet grow. */
  flush(): void {
    if (!this.isOver) for (const writer of this.writers) writer.flush();
  }

  stop(): void {
    this.flush();
    this.endTrace?.();
    this.endTrace = undefined;
    this.isOver = true;
  }

  private write(steps: Steps): void {
    for (const writer of this.writers) writer.write(steps);
  }
}
