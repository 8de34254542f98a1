import { END_OF_STEP } from '../engine/trace-code.ts';
import { ByteStream, type Sink } from './byte-stream.ts';
import type { Clock, WaveFormat, WaveWriter } from './recorder.ts';
import type { Contents, Variable } from './variables.ts';
import { identifier, vcdHeader } from './vcd-header.ts';
import { packed, putBits, putTime } from './vcd-text.ts';

const [B, X, Z] = [...'bxz'].map((character) => character.charCodeAt(0));

/** A four-state VCD. */
export function vcdTo(sink: Sink): WaveFormat {
  return (contents, clock) => new VcdWriter(contents, clock, sink);
}

class VcdWriter implements WaveWriter {
  private readonly out: ByteStream;
  private readonly variables: Variable[];
  /** By variable: the largest value that is plain bits in one word, or -1. */
  private readonly plain: Int32Array;
  /** By variable: 1 if its values open with `b`; and what follows each, up to the end of the line. */
  private readonly leads: Uint8Array;
  private readonly tails: Float64Array;
  private readonly tailLengths: Uint8Array;
  private readonly longestStep: number;
  private stampedNs = -1;

  constructor(
    contents: Contents,
    private readonly clock: Clock,
    sink: Sink,
  ) {
    const { variables } = contents;
    const tails = variables.map(({ width }, index) => `${width > 1 ? ' ' : ''}${identifier(index)}\n`);
    this.variables = variables;
    this.plain = Int32Array.from(variables, ({ width }) => (width < 32 ? 2 ** width - 1 : -1));
    this.leads = Uint8Array.from(variables, ({ width }) => Number(width > 1));
    this.tails = packed(tails);
    this.tailLengths = Uint8Array.from(tails, ({ length }) => length);
    this.longestStep = variables.reduce((sum, { width }, at) => sum + width + 1 + tails[at].length, 32);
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
    const { out, plain, leads, tails, tailLengths } = this;
    const { view } = out;
    let at = out.length;
    let next = from;
    for (let variable = log[next]; variable !== END_OF_STEP; variable = log[next]) {
      const value = log[next + 1];
      view.setUint8(at, B);
      at += leads[variable];
      if (value >= 0 && value <= plain[variable]) {
        // Leading zeros are implied.
        at = putBits(view, at, value, 32 - Math.clz32(value | 1));
        next += 2;
      } else {
        const { width } = this.variables[variable];
        at = width < 32 ? putFault(view, at, value >>> width) : putWide(view, at, log, next + 1, width);
        next += 1 + ((width + 31) >> 5);
      }
      view.setFloat64(at, tails[variable], true);
      at += tailLengths[variable];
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
    if (timeNs !== this.stampedNs) out.length = putTime(out.view, out.length, this.clock);
    this.stampedNs = timeNs;
  }
}

/** The bits above a pin's level say that it is released, or contended. */
function putFault(view: DataView, at: number, fault: number): number {
  view.setUint8(at, fault > 1 ? X : Z);
  return at + 1;
}

function putWide(view: DataView, start: number, log: Int32Array, first: number, width: number): number {
  let word = first + ((width - 1) >> 5);
  while (word > first && log[word] === 0) word--;
  let at = putBits(view, start, log[word], 32 - Math.clz32(log[word] | 1));
  while (word > first) at = putBits(view, at, log[--word], 32);
  return at;
}
