import type { Widths } from './pinout.ts';

/** The outputs from some moment on. */
export interface Sample {
  /** The line of the stimulus. */
  line: number;
  /** Edges of `clk` since power-on. */
  edges: number;
  /** All the recorded outputs in turn, each from its top bit: `0`, `1`, or any other letter for an unknown level. */
  bits: string;
}

/** A level of one output, from one clock to another. */
export interface Span {
  level: string;
  from: number;
  to: number;
}

export const isKnown = (level: string) => !/[^01]/.test(level);
export const isLow = (level: string) => !/[^0]/.test(level);
export const bitsOf = (value: number, width: number) => (value >>> 0).toString(2).padStart(width, '0');

/** What a port did: a sample at each change of its outputs, and at the end of each run of the oscillator. */
export class Trace {
  private readonly fields = new Map<string, [number, number]>();

  constructor(
    readonly samples: Sample[],
    readonly recorded: Widths,
  ) {
    let end = 0;
    for (const [name, width] of Object.entries(recorded)) {
      this.fields.set(name, [end, end + width]);
      end += width;
    }
  }

  /** From a bench's file. Undefined unless that is whole, and is the answer to so many lines. */
  static parse(text: string, recorded: Widths, lines: number): Trace | undefined {
    const rows = text.trimEnd().split(/\r?\n/);
    if (rows.pop() !== `end ${lines}`) return undefined;
    const width = Object.values(recorded).reduce((sum, each) => sum + each);
    const samples = rows.map((row) => {
      const [line, edges, bits] = row.split(' ');
      return { line: Number(line), edges: Number(edges), bits };
    });
    return samples.every(({ bits }) => bits?.length === width) ? new Trace(samples, recorded) : undefined;
  }

  has(name: string): boolean {
    return this.fields.has(name);
  }

  /** Empty for an output that the port lacks. */
  level(name: string, { bits }: Sample): string {
    const field = this.fields.get(name);
    return field ? bits.slice(field[0], field[1]) : '';
  }

  /** The place of the sample that holds at the end of a line. */
  indexAt(line: number): number {
    let [low, high] = [0, this.samples.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.samples[middle].line <= line) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  at(line: number): Sample {
    return this.samples[this.indexAt(line)];
  }

  /** The levels of outputs, side by side, through some lines. One that lasts less than a clock is a glitch, and is left out. */
  spans(names: string[], first: number, last: number): Span[] {
    const samples = this.samples.slice(this.indexAt(first - 1), this.indexAt(last) + 1);
    const spans: Span[] = [];
    const add = (span: Span, to: Span[]) => {
      const before = to[to.length - 1];
      if (before?.level === span.level) before.to = span.to;
      else to.push(span);
    };
    for (let at = 0; at + 1 < samples.length; at++) {
      let level = '';
      for (const name of names) level += this.level(name, samples[at]);
      const [from, to] = [samples[at].edges / 2, samples[at + 1].edges / 2];
      if (to > from) add({ level, from, to }, spans);
    }
    const lasting: Span[] = [];
    const isFast = names[0].startsWith('pck');
    for (const span of spans) if (isFast || span.to - span.from >= 1) add(span, lasting);
    return lasting;
  }
}
