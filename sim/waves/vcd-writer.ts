import { END_OF_STEP } from '../engine/trace-code.ts';
import { ByteStream, type Sink } from './byte-stream.ts';
import type { Clock, WaveFormat, WaveWriter } from './recorder.ts';
import type { Contents, Variable } from './variables.ts';
import { identifier, vcdHeader } from './vcd-header.ts';
import { packed, putBits, putTime } from './vcd-text.ts';

interface VcdVariable extends Variable {
  words: number;
  /** The identifier and the end of the line, packed, and their length. */
  tail: number;
  tailLength: number;
}

const [ZERO, B, X, Z, SPACE] = [...'0bxz '].map(packed);

/** A four-state VCD. */
export function vcdTo(sink: Sink): WaveFormat {
  return (contents, clock) => new VcdWriter(contents, clock, sink);
}

class VcdWriter implements WaveWriter {
  private readonly out: ByteStream;
  private readonly variables: VcdVariable[];
  private readonly longestStep: number;
  private stampedNs = -1;

  constructor(
    contents: Contents,
    private readonly clock: Clock,
    sink: Sink,
  ) {
    this.variables = contents.variables.map(({ width, isPin }, index) => {
      const tail = `${identifier(index)}\n`;
      if (tail.length > 4) throw new RangeError('there are too many signals to trace');
      return { width, isPin, words: Math.ceil(width / 32), tail: packed(tail), tailLength: tail.length };
    });
    this.longestStep = this.variables.reduce((sum, { width }) => sum + width + 6, 32);
    this.out = new ByteStream(sink);
    this.out.text(vcdHeader(contents));
  }

  begin(writeAll: () => void): void {
    this.stamp();
    this.out.text('$dumpvars\n');
    writeAll();
    this.out.text('$end\n');
  }

  step(log: Int32Array, from: number): number {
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

  flush(): void {
    if (this.stampedNs >= 0) this.stamp();
    this.out.flush();
  }

  private stamp(): void {
    const { out } = this;
    const { timeNs } = this.clock;
    out.reserve(this.longestStep);
    if (timeNs !== this.stampedNs) out.length = putTime(out.view, out.length, timeNs);
    this.stampedNs = timeNs;
  }
}
