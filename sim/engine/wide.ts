import type { Word, Words } from './words.ts';

/** Operators on values of any width, as lists of words with the least significant first. Results are not trimmed. */
export class Wide {
  constructor(private readonly w: Words) {}

  equal(a: Word[], b: Word[]): Word {
    return a.reduce((all, word, at) => this.w.and(all, this.w.eq(word, b[at])), this.w.one);
  }

  less(a: Word[], b: Word[]): Word {
    const { w } = this;
    return a.reduce((lower, word, at) => w.or(w.lt(word, b[at]), w.and(w.eq(word, b[at]), lower)), w.zero);
  }

  add(a: Word[], b: Word[]): Word[] {
    const { w } = this;
    let carry = w.zero;
    return a.map((word, at) => {
      const partial = w.add(word, b[at]);
      const sum = w.add(partial, carry);
      if (at + 1 < a.length) carry = w.or(w.lt(partial, word), w.lt(sum, carry));
      return sum;
    });
  }

  sub(a: Word[], b: Word[]): Word[] {
    return a.map((word, at) => this.w.sub(this.w.sub(word, b[at]), this.less(a.slice(0, at), b)));
  }

  shift(direction: 'shl' | 'shr', a: Word[], distance: Word[]): Word[] {
    const { w } = this;
    const { whole, part } = this.divide(distance);
    const [back, step] = direction === 'shl' ? (['shr', -1] as const) : (['shl', 1] as const);
    // The neighbour moves 32 − part the other way, in two steps because a distance of 32 would wrap to 0.
    const spill = (word = w.zero) => w[back](w[back](word, w.one), w.xor(part, w.constant(31)));
    const moved = a.map((word, at) => w.or(w[direction](word, part), spill(a[at + step])));
    return a.map((_, at) => this.pick(whole, step < 0 ? moved.slice(0, at + 1).reverse() : moved.slice(at)));
  }

  bit(a: Word[], index: Word[]): Word {
    const { whole, part } = this.divide(index);
    return this.w.and(this.w.shr(this.pick(whole, a), part), this.w.one);
  }

  /** A bit number as so many whole words and a part of one. */
  divide([low, ...high]: Word[]): { whole: Word; part: Word } {
    const { w } = this;
    const isNear = high.reduce((all, word) => w.and(all, w.eq(word, w.zero)), w.one);
    return { whole: w.mux(isNear, w.shr(low, w.constant(5)), w.constant(-1)), part: w.and(low, w.constant(31)) };
  }

  private pick(index: Word, choices: Word[]): Word {
    const { w } = this;
    return choices.reduceRight((later, choice, at) => w.mux(w.eq(index, w.constant(at)), choice, later), w.zero);
  }
}
