export type WordOp = 'constant' | 'slot' | 'ram' | 'rom' | 'mux' | Binary;
type Binary = 'and' | 'or' | 'xor' | 'add' | 'sub' | 'shl' | 'shr' | 'eq' | 'lt';

/** Up to 32 bits of logic, held as a signed integer. Equal logic is the same object. */
export interface Word {
  id: number;
  op: WordOp;
  args: Word[];
  /** The constant, the index of the slot or of the RAM in the state, or the number of the ROM. */
  value: number;
  /** The bits that can be 1. */
  mask: number;
  /** A bit for each slot and RAM that it depends on. */
  support: bigint;
}

const FOLD: Record<Binary, (a: number, b: number) => number> = {
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  shl: (a, b) => a << b,
  shr: (a, b) => a >>> b,
  eq: (a, b) => Number(a === b),
  lt: (a, b) => Number(a >>> 0 < b >>> 0),
};

/** The low `width` bits. */
export const ones = (width: number) => (width >= 32 ? -1 : (2 ** width - 1) | 0);

/** Every bit up to the highest that `value` has. */
const upTo = (value: number) => (value >= 2 ** 32 ? -1 : ones(32 - Math.clz32(value)));

const isConstant = (word: Word) => word.op === 'constant';

/** Makes words, folding constants, dropping what known bits make needless, and sharing what is equal. */
export class Words {
  private readonly known = new Map<string, Word>();
  readonly roms: Int32Array[] = [];
  readonly zero = this.constant(0);
  readonly one = this.constant(1);

  constant(value: number): Word {
    return this.make('constant', [], value | 0, value | 0);
  }

  slot(index: number, mask: number, support: bigint): Word {
    return this.make('slot', [], mask, index, support);
  }

  ram(base: number, address: Word, mask: number, support: bigint): Word {
    return this.make('ram', [address], mask, base, support);
  }

  rom(contents: Int32Array, address: Word, mask: number): Word {
    if (isConstant(address)) return this.constant(contents[address.value] ?? 0);
    if (!this.roms.includes(contents)) this.roms.push(contents);
    return this.make('rom', [address], mask, this.roms.indexOf(contents));
  }

  and(a: Word, b: Word): Word {
    if (isConstant(a) && !isConstant(b)) return this.and(b, a);
    if (a === b || (isConstant(b) && (a.mask & ~b.value) === 0)) return a;
    return this.binary('and', a, b, a.mask & b.mask);
  }

  or(a: Word, b: Word): Word {
    if (isConstant(a) && !isConstant(b)) return this.or(b, a);
    if (a === b || b === this.zero) return a;
    if (isConstant(b) && (a.mask & ~b.value) === 0) return b;
    return this.binary('or', a, b, a.mask | b.mask);
  }

  xor(a: Word, b: Word): Word {
    if (isConstant(a) && !isConstant(b)) return this.xor(b, a);
    if (b === this.zero) return a;
    if (a.op === 'xor' && a.args[1] === b) return a.args[0];
    return this.binary('xor', a, b, a.mask | b.mask);
  }

  /** Of one bit. */
  not(a: Word): Word {
    return this.xor(a, this.one);
  }

  add(a: Word, b: Word): Word {
    if (a === this.zero || b === this.zero) return a === this.zero ? b : a;
    return this.binary('add', a, b, upTo((a.mask >>> 0) + (b.mask >>> 0)));
  }

  sub(a: Word, b: Word): Word {
    return b === this.zero ? a : this.binary('sub', a, b, -1);
  }

  /** Shifts take their distance modulo 32. */
  shl(a: Word, distance: Word): Word {
    if (distance === this.zero || a === this.zero) return a;
    const furthest = (a.mask >>> 0) * 2 ** (distance.mask & 31);
    return this.binary('shl', a, distance, isConstant(distance) ? a.mask << distance.value : upTo(furthest));
  }

  shr(a: Word, distance: Word): Word {
    if (distance === this.zero) return a;
    return this.binary('shr', a, distance, isConstant(distance) ? (a.mask >>> distance.value) | 0 : upTo(a.mask >>> 0));
  }

  eq(a: Word, b: Word): Word {
    if (isConstant(a) && !isConstant(b)) return this.eq(b, a);
    if (isConstant(b) && b.value & ~a.mask) return this.zero;
    if (isConstant(b) && a.mask === 1) return b === this.one ? a : this.not(a);
    return a === b ? this.one : this.binary('eq', a, b, 1);
  }

  /** Unsigned. */
  lt(a: Word, b: Word): Word {
    if (isConstant(b) && a.mask >>> 0 < b.value >>> 0) return this.one;
    return b === this.zero ? b : this.binary('lt', a, b, 1);
  }

  mux(select: Word, ifSet: Word, ifClear: Word): Word {
    if (isConstant(select) || ifSet === ifClear) return select === this.zero ? ifClear : ifSet;
    if (ifSet === this.one && ifClear === this.zero) return select;
    return this.make('mux', [select, ifSet, ifClear], ifSet.mask | ifClear.mask);
  }

  /** The values of words in a state, without compiling them. */
  evaluate(words: Word[], state: Int32Array): number[] {
    const known = new Map<Word, number>();
    const compute = ({ op, args: [a, b, c], value }: Word): number => {
      if (op === 'constant' || op === 'slot') return op === 'slot' ? state[value] : value;
      if (op === 'ram' || op === 'rom') return op === 'ram' ? state[value + read(a)] : this.roms[value][read(a)];
      return op === 'mux' ? read(read(a) ? b : c) : FOLD[op](read(a), read(b));
    };
    const read = (word: Word) => {
      const value = known.get(word) ?? compute(word) | 0;
      known.set(word, value);
      return value;
    };
    return words.map(read);
  }

  /** The same operation on other arguments. */
  remake({ op, value, mask, support }: Word, args: Word[]): Word {
    const [a, b, c] = args;
    if (op === 'constant' || op === 'slot' || op === 'ram') return this.make(op, args, mask, value, support);
    if (op === 'rom') return this.rom(this.roms[value], a, mask);
    return op === 'mux' ? this.mux(a, b, c) : this[op](a, b);
  }

  private binary(op: Binary, a: Word, b: Word, mask: number): Word {
    return isConstant(a) && isConstant(b) ? this.constant(FOLD[op](a.value, b.value)) : this.make(op, [a, b], mask);
  }

  private make(op: WordOp, args: Word[], mask: number, value = 0, own = 0n): Word {
    if (mask === 0 && op !== 'constant') return this.zero;
    const key = `${op} ${value} ${args[0]?.id} ${args[1]?.id} ${args[2]?.id}`;
    let word = this.known.get(key);
    if (!word) {
      word = { id: this.known.size, op, args, value, mask, support: args.reduce((all, arg) => all | arg.support, own) };
      this.known.set(key, word);
    }
    return word;
  }
}
