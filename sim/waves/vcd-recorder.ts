import { END_OF_STEP } from '../engine/trace-code.ts';
import { concat, constant, type Value } from '../hdl/value.ts';
import type { Simulator } from '../simulator.ts';
import { ByteStream, type Sink } from './byte-stream.ts';
import { type Probe, probesOf } from './probes.ts';
import { identifier, vcdHeader } from './vcd-header.ts';
import { packed, putBits, putTime } from './vcd-text.ts';

export interface VcdOptions {
  /** Default: every signal of the design. */
  probes?: Probe[];
  comment?: string;
}

/** One net of the VCD. A pin's value has two more bits on top: contended and released. */
interface Variable {
  value: Value;
  width: number;
  words: number;
  isPin: boolean;
  /** The identifier and the end of the line, packed, and their length. */
  tail: number;
  tailLength: number;
}

const [ZERO, B, X, Z, SPACE] = [...'0bxz '].map(packed);
const NO = constant(0, 1);

/** Streams a simulation as a four-state VCD in nanoseconds, between `start()` and `stop()`. */
export class VcdRecorder {
  private readonly out: ByteStream;
  private readonly variables: Variable[] = [];
  private readonly longestStep: number;
  private stampedNs = -1;
  private endTrace?: () => void;

  constructor(
    private readonly simulator: Simulator,
    sink: Sink,
    { probes = probesOf(simulator.design.top), comment }: VcdOptions = {},
  ) {
    const ids = new Map<Value | Probe, string>();
    const declared = probes.map((probe) => {
      // Ports that carry the same net share one identifier.
      const net = probe.released ? probe : probe.value;
      const id = ids.get(net) ?? this.declare(probe, identifier(ids.size));
      ids.set(net, id);
      return { probe, id };
    });
    this.longestStep = this.variables.reduce((sum, { width }) => sum + width + 6, 32);
    this.out = new ByteStream(sink);
    this.out.text(vcdHeader(declared, comment));
  }

  /** Writes every value as it is now, and from then on each change. */
  start(): this {
    this.stamp();
    this.out.text('$dumpvars\n');
    const values = this.variables.map(({ value }) => value);
    this.endTrace = this.simulator.trace(values, (log, at) => this.writeStep(log, at));
    this.out.text('$end\n');
    return this;
  }

  /** Hands the sink all so far, up to the present time: a whole VCD, which may yet grow. */
  flush(): void {
    if (this.endTrace) this.stamp();
    this.out.flush();
  }

  stop(): void {
    this.flush();
    this.endTrace?.();
    this.endTrace = undefined;
  }

  private declare({ value, released, contended = NO }: Probe, id: string): string {
    if (released && value.width > 30) throw new RangeError('a pin that can be released has at most 30 bits');
    if (id.length > 3) throw new RangeError('there are too many signals to trace');
    this.variables.push({
      value: released ? concat(contended, released, value) : value,
      width: value.width,
      words: Math.ceil(value.width / 32),
      isPin: released !== undefined,
      tail: packed(`${id}\n`),
      tailLength: id.length + 1,
    });
    return id;
  }

  private stamp(): void {
    const { out } = this;
    const { timeNs } = this.simulator;
    out.reserve(this.longestStep);
    if (timeNs !== this.stampedNs) out.length = putTime(out.view, out.length, timeNs);
    this.stampedNs = timeNs;
  }

  private writeStep(log: Int32Array, from: number): number {
    if (log[from] === END_OF_STEP) return from + 1;
    this.stamp();
    const { out, variables } = this;
    const { view } = out;
    let at = out.length;
    let next = from;
    while (log[next] !== END_OF_STEP) {
      const { width, words, isPin, tail, tailLength } = variables[log[next++]];
      const fault = isPin ? log[next] >>> width : 0;
      if (width > 1) view.setUint8(at++, B);
      if (fault) {
        view.setUint8(at++, fault > 1 ? X : Z);
      } else if (width === 1) {
        view.setUint8(at++, ZERO + log[next]);
      } else {
        // Leading zeros are implied.
        let word = next + words - 1;
        while (word > next && log[word] === 0) word--;
        at = putBits(view, at, log[word], 32 - Math.clz32(log[word] | 1));
        while (word > next) at = putBits(view, at, log[--word], 32);
      }
      if (width > 1) view.setUint8(at++, SPACE);
      view.setInt32(at, tail, true);
      at += tailLength;
      next += words;
    }
    out.length = at;
    return next + 1;
  }
}
