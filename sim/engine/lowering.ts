import type { Design, Memory } from '../hdl/netlist.ts';
import { bitsOf, type Pattern } from '../hdl/table.ts';
import type { Value } from '../hdl/value.ts';
import { Layout, planesOf, split, wordWidths } from './layout.ts';
import { Wide } from './wide.ts';
import { ones, type Word, Words } from './words.ts';

/** A table of constants with a subject this narrow becomes an array look-up. */
const LOOKUP_BITS = 12;

/** Turns a netlist's values into 32-bit words over the state. Wires and ports dissolve; only what is asked for is made. */
export class Lowering {
  readonly words = new Words();
  readonly wide = new Wide(this.words);
  readonly layout: Layout;
  private readonly lowered = new Map<Value, Word[]>();
  private readonly roms = new Map<Memory, Int32Array[]>();

  constructor(design: Design) {
    this.layout = new Layout(design, this.words);
  }

  /** The words of a value, least significant first, with no stray bits above its width. */
  lower(value: Value): Word[] {
    let words = this.lowered.get(value);
    if (!words) {
      const raw = this.compute(value);
      words = wordWidths(value.width).map((width, at) => this.trim(raw[at], width));
      this.lowered.set(value, words);
    }
    return words;
  }

  holds(memory: Memory, address: Word): Word {
    return this.words.lt(address, this.words.constant(memory.contents.length));
  }

  private compute(value: Value): Word[] {
    const { words: w, wide } = this;
    const { term, args, width } = value;
    if (term.op === 'slice' || term.op === 'concat') {
      return wordWidths(width).map((bits, at) => this.field(value, 32 * at, bits));
    }
    const [a, b, c] = args.map((arg) => this.lower(arg));
    const filled = (word: (bits: number) => number) => wordWidths(args[0].width).map((bits) => w.constant(word(bits)));
    switch (term.op) {
      case 'constant':
        return this.constant(term.value, width);
      case 'signal': {
        const { driver } = term.signal;
        const words = driver?.kind === 'wire' ? this.lower(driver.value) : this.layout.slots.get(term.signal);
        if (!words) throw new Error(`${term.signal} belongs to another design`);
        return words;
      }
      case 'not':
        return filled(ones).map((mask, at) => w.xor(a[at], mask));
      case 'any':
        return [w.not(wide.equal(a, this.constant(0n, args[0].width)))];
      case 'all':
        return [wide.equal(a, filled(ones))];
      case 'and':
      case 'or':
      case 'xor':
        return a.map((word, at) => w[term.op as 'and' | 'or' | 'xor'](word, b[at]));
      case 'add':
      case 'sub':
        return wide[term.op](a, b);
      case 'eq':
        return [wide.equal(a, b)];
      case 'neq':
        return [w.not(wide.equal(a, b))];
      case 'lt':
        return [wide.less(a, b)];
      case 'gt':
        return [wide.less(b, a)];
      case 'lte':
        return [w.not(wide.less(b, a))];
      case 'gte':
        return [w.not(wide.less(a, b))];
      case 'shl':
      case 'shr':
        return wide.shift(term.op, a, b);
      case 'index':
        return [wide.bit(a, b)];
      case 'mux':
        return b.map((word, at) => w.mux(a[0], word, c[at]));
      case 'read':
        return this.read(term.memory, a[0]);
      case 'table':
        return this.table(term.patterns, args[0], args.slice(1));
    }
  }

  /** Up to 32 bits from `low` upwards, reaching through wires, slices and concatenations to the bits' source. */
  private field(value: Value, low: number, width: number): Word {
    const { words: w } = this;
    const { term, args } = value;
    if (term.op === 'slice') return this.field(args[0], low + term.low, width);
    if (term.op === 'signal' && term.signal.driver?.kind === 'wire') {
      return this.field(term.signal.driver.value, low, width);
    }
    if (term.op === 'concat') {
      let start = value.width;
      return args.reduce((joined, part) => {
        start -= part.width;
        const from = Math.max(low, start);
        const to = Math.min(low + width, start + part.width);
        if (from >= to) return joined;
        return w.or(joined, w.shl(this.field(part, from - start, to - from), w.constant(from - low)));
      }, w.zero);
    }
    const [first, second] = this.lower(value).slice(low >> 5);
    const offset = low & 31;
    const spill = offset + width > 32 ? w.shl(second, w.constant(32 - offset)) : w.zero;
    return this.trim(w.or(w.shr(first, w.constant(offset)), spill), width);
  }

  private read(memory: Memory, address: Word): Word[] {
    const { words: w } = this;
    const ram = this.layout.rams.get(memory);
    const planes = this.roms.get(memory) ?? (ram ? [] : planesOf(memory));
    this.roms.set(memory, planes);
    // The read may be evaluated even where its result is not wanted, so it must stay near the memory.
    const near = this.trim(address, 32 - Math.clz32(memory.contents.length - 1));
    return wordWidths(memory.width).map((width, at) => {
      const word = ram ? w.ram(ram.bases[at], near, ones(width), ram.support) : w.rom(planes[at], near, ones(width));
      return w.mux(this.holds(memory, address), word, w.zero);
    });
  }

  private table(patterns: Pattern[], subject: Value, results: Value[]): Word[] {
    const { words: w } = this;
    const key = this.lower(subject);
    const rows = results.map((result) => this.lower(result));
    const otherwise = rows[patterns.length];
    if (subject.width <= LOOKUP_BITS && rows.flat().every((word) => word.op === 'constant')) {
      return otherwise.map((_, at) => {
        const column = rows.map((row) => row[at].value);
        const mask = column.reduce((all, entry) => all | entry);
        return w.rom(expand(patterns, column, subject.width), key[0], mask);
      });
    }
    return patterns.reduceRight((later, pattern, row) => {
      const matches = this.matches(subject, bitsOf(pattern), pattern.care);
      return later.map((word, at) => w.mux(matches, rows[row][at], word));
    }, otherwise);
  }

  /** A concatenation is matched part by part, which keeps any enable among them in sight. */
  private matches(subject: Value, bits: bigint, care: bigint): Word {
    const { words: w } = this;
    const { term, args, width } = subject;
    if (term.op !== 'concat') {
      const masks = this.constant(BigInt.asUintN(width, care), width);
      const cared = this.lower(subject).map((word, at) => w.and(word, masks[at]));
      return this.wide.equal(cared, this.constant(BigInt.asUintN(width, bits), width));
    }
    let low = BigInt(width);
    return args.reduce((all, part) => {
      low -= BigInt(part.width);
      return w.and(all, this.matches(part, bits >> low, care >> low));
    }, w.one);
  }

  private constant(value: bigint, width: number): Word[] {
    return split(value, width).map((word) => this.words.constant(word));
  }

  private trim(word: Word, width: number): Word {
    return (word.mask & ~ones(width)) === 0 ? word : this.words.and(word, this.words.constant(ones(width)));
  }
}

/** A table's result for every value of its subject. */
function expand(patterns: Pattern[], results: number[], width: number): Int32Array {
  const entries = new Int32Array(2 ** width).fill(results[patterns.length]);
  for (let row = patterns.length - 1; row >= 0; row--) {
    const fixed = Number(bitsOf(patterns[row]));
    const free = ones(width) & ~Number(patterns[row].care);
    for (let wild = free; wild > 0; wild = (wild - 1) & free) entries[fixed | wild] = results[row];
    entries[fixed] = results[row];
  }
  return entries;
}
