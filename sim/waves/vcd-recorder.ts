import { split, wordWidths } from '../engine/layout.ts';
import { concat, constant, type Value } from '../hdl/value.ts';
import type { Simulator } from '../simulator.ts';
import { ByteStream, type Sink } from './byte-stream.ts';
import { type Probe, probesOf } from './probes.ts';
import { identifier, vcdHeader } from './vcd-header.ts';

export interface VcdOptions {
  /** Default: every signal of the design. */
  probes?: Probe[];
  comment?: string;
}

/** A trace's place among the watched words. A pin has two more bits on top: contended and released. */
interface Variable {
  value: Value;
  width: number;
  first: number;
  isPin: boolean;
  /** What follows the value: the identifier and the end of the line. */
  tail: Uint8Array;
}

const [ZERO, B, X, Z, HASH, NEWLINE] = [...'0bxz#\n'].map((character) => character.charCodeAt(0));
const NO = constant(0, 1);

/** Streams a simulation as a four-state VCD in nanoseconds, between `start()` and `stop()`. */
export class VcdRecorder {
  private readonly out: ByteStream;
  private readonly variables: Variable[] = [];
  private readonly variableOfWord: Variable[] = [];
  private readonly longestStep: number;
  private stampedNs = -1;
  private unwatch?: () => void;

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
    this.longestStep = this.variables.reduce((sum, { width, tail }) => sum + width + tail.length + 1, 32);
    this.out = new ByteStream(sink);
    this.out.text(vcdHeader(declared, comment));
  }

  /** Writes every value as it is now, and from then on each change. */
  start(): this {
    const { simulator, variables, variableOfWord } = this;
    const values = variables.map(({ value }) => value);
    const now = Int32Array.from(values.flatMap((value) => split(simulator.getBig(value), value.width)));
    this.stamp();
    this.out.text('$dumpvars\n');
    this.out.reserve(this.longestStep);
    for (const variable of variables) this.write(variable, now);
    this.out.text('$end\n');
    this.unwatch = simulator.watch(values, (words, changed, count) => {
      this.stamp();
      let previous: Variable | undefined;
      for (let at = 0; at < count; at++) {
        const variable = variableOfWord[changed[at]];
        if (variable !== previous) this.write(variable, words);
        previous = variable;
      }
    });
    return this;
  }

  /** Hands the sink all so far, up to the present time: a whole VCD, which may yet grow. */
  flush(): void {
    if (this.unwatch) this.stamp();
    this.out.flush();
  }

  stop(): void {
    this.flush();
    this.unwatch?.();
    this.unwatch = undefined;
  }

  private declare({ value, released, contended = NO }: Probe, id: string): string {
    if (released && value.width > 30) throw new RangeError('a pin that can be released has at most 30 bits');
    const variable = {
      value: released ? concat(contended, released, value) : value,
      width: value.width,
      first: this.variableOfWord.length,
      isPin: released !== undefined,
      tail: new TextEncoder().encode(`${value.width > 1 ? ' ' : ''}${id}\n`),
    };
    this.variables.push(variable);
    this.variableOfWord.push(...wordWidths(value.width).map(() => variable));
    return id;
  }

  private stamp(): void {
    const { out } = this;
    const { timeNs } = this.simulator;
    out.reserve(this.longestStep);
    if (timeNs === this.stampedNs) return;
    this.stampedNs = timeNs;
    // Two halves keep the arithmetic in 32 bits.
    const seconds = Math.floor(timeNs / 1e9);
    out.bytes[out.length++] = HASH;
    if (seconds > 0) this.decimal(seconds, 1);
    this.decimal(timeNs - seconds * 1e9, seconds > 0 ? 9 : 1);
    out.bytes[out.length++] = NEWLINE;
  }

  private decimal(value: number, fewestDigits: number): void {
    const { bytes, length: start } = this.out;
    let digits = 1;
    for (let power = 10; power <= value; power *= 10) digits++;
    this.out.length += Math.max(digits, fewestDigits);
    for (let at = this.out.length - 1, rest = value | 0; at >= start; at--, rest = (rest / 10) | 0) {
      bytes[at] = ZERO + (rest % 10);
    }
  }

  private write({ width, first, isPin, tail }: Variable, words: Int32Array): void {
    const { bytes } = this.out;
    let at = this.out.length;
    if (width > 1) bytes[at++] = B;
    const fault = isPin ? words[first] >>> width : 0;
    if (fault) {
      bytes[at++] = fault > 1 ? X : Z;
    } else {
      // Leading zeros are implied.
      let word = (width - 1) >> 5;
      while (word > 0 && words[first + word] === 0) word--;
      for (let top = 31 - Math.clz32(words[first + word] | 1); word >= 0; word--, top = 31) {
        const bits = words[first + word];
        for (let bit = top; bit >= 0; bit--) bytes[at++] = ZERO + ((bits >>> bit) & 1);
      }
    }
    for (let next = 0; next < tail.length; next++) bytes[at++] = tail[next];
    this.out.length = at;
  }
}
