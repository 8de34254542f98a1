import type { NamedNumber } from './named.ts';
import type { Memory, Signal } from './netlist.ts';
import type { States } from './shape.ts';
import { HdlError } from './site.ts';
import type { Pattern } from './table.ts';
import { isUnsized, needsWidth } from './unsized.ts';

export type Arithmetic = 'and' | 'or' | 'xor' | 'add' | 'sub';
export type Comparison = 'eq' | 'neq' | 'lt' | 'lte' | 'gt' | 'gte';
/** How the Verilog writes a constant. */
export type Radix = 2 | 10 | 16;

/** What a value computes from its `args`. */
export type Term =
  /** With `named`, the value is that number, or was written as so much less. */
  | { op: 'constant'; value: bigint; states?: States; radix?: Radix; named?: NamedNumber }
  | { op: 'signal'; signal: Signal }
  | { op: 'not' | 'any' | 'all' }
  | { op: Arithmetic | Comparison }
  /** args: the value, then the distance or bit number. */
  | { op: 'shl' | 'shr' | 'index' }
  /** args: select, value if 1, value if 0. */
  | { op: 'mux' }
  /** args: most significant first. */
  | { op: 'concat' }
  | { op: 'slice'; low: number }
  /** args: the address. */
  | { op: 'read'; memory: Memory }
  /** args: the subject, a result for each pattern, then the default. */
  | { op: 'table'; patterns: Pattern[] };

/** Logic made of plain numbers, which takes its width from where it is used. */
export interface Unsized {
  sized(width: number): Value;
}
export type Operand = Value | Unsized | number | bigint;

/** An unsigned bit vector: a node of the netlist. Operands must be equally wide, and arithmetic wraps. */
export class Value {
  constructor(
    readonly width: number,
    public term: Term,
    public args: Value[] = [],
  ) {}

  not(): Value {
    return new Value(this.width, { op: 'not' }, [this]);
  }
  /** 1 if any bit is set. */
  any(): Value {
    return new Value(1, { op: 'any' }, [this]);
  }
  /** 1 if every bit is set. */
  all(): Value {
    return new Value(1, { op: 'all' }, [this]);
  }

  and(...others: Operand[]): Value {
    return this.chain('and', others);
  }
  or(...others: Operand[]): Value {
    return this.chain('or', others);
  }
  xor(...others: Operand[]): Value {
    return this.chain('xor', others);
  }
  add(...others: Operand[]): Value {
    return this.chain('add', others);
  }
  sub(...others: Operand[]): Value {
    return this.chain('sub', others);
  }

  eq(other: Operand): Value {
    return this.combine('eq', 1, other);
  }
  neq(other: Operand): Value {
    return this.combine('neq', 1, other);
  }
  lt(other: Operand): Value {
    return this.combine('lt', 1, other);
  }
  lte(other: Operand): Value {
    return this.combine('lte', 1, other);
  }
  gt(other: Operand): Value {
    return this.combine('gt', 1, other);
  }
  gte(other: Operand): Value {
    return this.combine('gte', 1, other);
  }
  /** 1 if equal to any of the choices. */
  oneOf(first: Operand, ...others: Operand[]): Value {
    return this.eq(first).or(...others.map((other) => this.eq(other)));
  }

  shl(distance: Value | number): Value {
    return new Value(this.width, { op: 'shl' }, [this, distanceOf(distance)]);
  }
  shr(distance: Value | number): Value {
    return new Value(this.width, { op: 'shr' }, [this, distanceOf(distance)]);
  }

  /** One bit. A computed index beyond the top reads 0. */
  bit(index: Value | number): Value {
    if (typeof index === 'number') return this.bits(index, index);
    return new Value(1, { op: 'index' }, [this, sized(index, 'the index of bit()')]);
  }

  /** Bits `high` down to `low`, as in Verilog's `[high:low]`. */
  bits(high: number, low: number): Value {
    if (!Number.isInteger(high) || !Number.isInteger(low) || low < 0 || high < low || high >= this.width) {
      throw new HdlError(`${this} has no bits [${high}:${low}]: its width is ${this.width}`);
    }
    if (high - low + 1 === this.width) return this;
    if (this.term.op === 'slice') return this.args[0].bits(high + this.term.low, low + this.term.low);
    return new Value(high - low + 1, { op: 'slice', low }, [this]);
  }

  /** Widens with zeros. */
  extend(width: number): Value {
    if (width < this.width) throw new HdlError(`${this} cannot be extended from ${this.width} bits to ${width}`);
    return width === this.width ? this : concat(constant(0, width - this.width), this);
  }

  /** JavaScript asks for this in `a - b`, `a > 3` and `a & b`, none of which makes logic. */
  valueOf(): never {
    throw new HdlError(
      `JavaScript's operators do not see the value of ${this}: use add(), gt(), and(), eq() or the like`,
    );
  }

  /** `'text' + a` is the same call as `a + 1`, so that one is refused only where its result is used. */
  [Symbol.toPrimitive](hint: string): string {
    return hint === 'number' ? this.valueOf() : this.toString();
  }

  toString(): string {
    if (this.term.op === 'constant') return `${this.term.value}`;
    return `${this.term.op}(${this.args.map((arg) => (arg.args.length > 0 ? '…' : arg)).join(', ')})`;
  }

  private chain(op: Arithmetic, others: Operand[]): Value {
    return others.reduce<Value>((result, other) => result.combine(op, this.width, other), this);
  }

  private combine(op: Arithmetic | Comparison, width: number, other: Operand): Value {
    return new Value(width, { op }, [this, fit(other, this.width, this)]);
  }
}

export function constant(value: number | bigint, width: number, radix?: Radix): Value {
  const whole = typeof value === 'bigint' || Number.isSafeInteger(value);
  if (!whole || value < 0 || BigInt(value) >> BigInt(checkWidth(width)) > 0n) {
    throw new HdlError(`width mismatch: ${value} does not fit in ${width} bits`);
  }
  return new Value(width, { op: 'constant', value: BigInt(value), radix });
}

/** Joins values, most significant first. */
export function concat(...parts: Value[]): Value {
  const width = checkWidth(parts.reduce((sum, part) => sum + sized(part, 'concat()').width, 0));
  return parts.length === 1 ? parts[0] : new Value(width, { op: 'concat' }, parts);
}

export function mux(select: Value, ifSet: Value, ifClear: Operand): Value;
export function mux(select: Value, ifSet: Operand, ifClear: Value): Value;
export function mux(select: Value, ifSet: Operand, ifClear: Operand): Unsized;
export function mux(select: Value, ifSet: Operand, ifClear: Operand): Value | Unsized {
  const known = [ifSet, ifClear].find((arm) => arm instanceof Value);
  const make = (width: number) => {
    const arms = [ifSet, ifClear].map((arm) => fit(arm, width, known ?? 'a mux'));
    return new Value(width, { op: 'mux' }, [fit(select, 1, 'the select of a mux'), ...arms]);
  };
  return known ? make(known.width) : unsized(make);
}

/** Has a value's methods only to say why they cannot be used yet. */
const UNSIZED = Object.fromEntries(
  Object.getOwnPropertyNames(Value.prototype)
    .filter((method) => !['constructor', 'toString'].includes(method))
    .map((method) => [
      method,
      () => {
        throw needsWidth(method === 'valueOf' ? 'an operator' : `${method}()`);
      },
    ]),
);

export function unsized(sized: Unsized['sized']): Unsized {
  return Object.assign(Object.create(UNSIZED), { sized });
}

/** An operand that must bring its own width. */
export function sized(operand: Operand, user: string): Value {
  if (operand instanceof Value) return operand;
  if (isUnsized(operand)) throw needsWidth(user);
  throw new HdlError(`${user} needs a signal or a constant(value, width), but got ${described(operand)}`);
}

function described(stranger: unknown): string {
  if (typeof stranger === 'string') return `"${stranger}". JavaScript's + does not see a signal's value: use add()`;
  if (typeof stranger !== 'boolean') return `${stranger}`;
  return `${stranger}. JavaScript's !, === and && do not see a signal's value: use not(), eq() and and()`;
}

/** Gives an operand the width of its `partner`, or says why it cannot have it. */
export function fit(operand: Operand, width: number, partner: Value | string): Value {
  if (typeof operand === 'number' || typeof operand === 'bigint') {
    if (operand < 2n ** BigInt(width)) return constant(operand, width);
    throw new HdlError(`width mismatch: ${operand} does not fit the ${width} bits of ${partner}`);
  }
  if (!(operand instanceof Value)) {
    if (isUnsized(operand)) return operand.sized(width);
    throw new HdlError(`${partner} needs a signal or a number, but got ${described(operand)}`);
  }
  if (operand.width === width) return operand;
  throw new HdlError(`width mismatch: ${partner} has width ${width}, but ${operand} has width ${operand.width}`);
}

export function checkWidth(width: number): number {
  if (Number.isInteger(width) && width >= 1) return width;
  throw new HdlError(`a width is a whole number from 1 up, not ${width}`);
}

/** The number of bits that hold 0 to `largest`. */
export function bitsFor(largest: number): number {
  return largest.toString(2).length;
}

function distanceOf(distance: Value | number): Value {
  const isPlain = typeof distance === 'number' || typeof distance === 'bigint';
  return isPlain ? constant(distance, bitsFor(distance)) : sized(distance, 'the distance of a shift');
}
