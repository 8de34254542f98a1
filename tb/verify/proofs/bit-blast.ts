import type { Memory, Signal } from '../../../sim/hdl/netlist.ts';
import { bitsOf } from '../../../sim/hdl/table.ts';
import type { Value } from '../../../sim/hdl/value.ts';
import { memo } from '../../reference/memo.ts';
import { range } from '../../reference/scan.ts';
import { type Aig, FALSE, type Literal, not, TRUE } from './aig.ts';

/** From the lowest. */
export type Bits = Literal[];

/** What logic is made from. */
export interface Sources {
  /** An input or a register. */
  held(signal: Signal): Bits;
  read(memory: Memory, address: Bits): Bits;
}

export const constantBits = (value: bigint, width: number): Bits =>
  range(width).map((bit) => Number((value >> BigInt(bit)) & 1n));

export const choose = (aig: Aig, select: Literal, ifSet: Bits, ifClear: Bits): Bits =>
  ifSet.map((bit, at) => aig.mux(select, bit, ifClear[at]));

export const differ = (aig: Aig, a: Bits, b: Bits): Literal => aig.any(a.map((bit, at) => aig.xor(bit, b[at])));

/** Whether `bits` spell a number. */
export const spell = (aig: Aig, bits: Bits, number: number): Literal =>
  number < 2 ** bits.length ? not(differ(aig, bits, constantBits(BigInt(number), bits.length))) : FALSE;

/** Turns a netlist's values into gates, as `Interpreter` defines them. */
export class Blaster {
  readonly bits = memo((value: Value): Bits => this.compute(value));

  constructor(
    private readonly aig: Aig,
    private readonly sources: Sources,
  ) {}

  private compute({ term, args, width }: Value): Bits {
    const { aig } = this;
    const operands = args.map((arg) => this.bits(arg));
    const [a, b, c] = operands;
    const isLess = (x: Bits, y: Bits) => not(this.sum(x, y.map(not), TRUE)[x.length]);
    switch (term.op) {
      case 'constant':
        return constantBits(term.value, width);
      case 'signal': {
        const { driver } = term.signal;
        return driver?.kind === 'wire' ? this.bits(driver.value) : this.sources.held(term.signal);
      }
      case 'not':
        return a.map(not);
      case 'any':
      case 'all':
        return [aig[term.op](a)];
      case 'and':
      case 'or':
      case 'xor':
        return a.map((bit, at) => aig[term.op as 'and' | 'or' | 'xor'](bit, b[at]));
      case 'add':
        return this.sum(a, b, FALSE).slice(0, width);
      case 'sub':
        return this.sum(a, b.map(not), TRUE).slice(0, width);
      case 'eq':
        return [not(differ(aig, a, b))];
      case 'neq':
        return [differ(aig, a, b)];
      case 'lt':
        return [isLess(a, b)];
      case 'gt':
        return [isLess(b, a)];
      case 'lte':
        return [not(isLess(b, a))];
      case 'gte':
        return [not(isLess(a, b))];
      case 'shl':
        return this.shifted(a, b, -1);
      case 'shr':
      case 'index':
        return this.shifted(a, b, 1).slice(0, width);
      case 'slice':
        return a.slice(term.low, term.low + width);
      case 'mux':
        return choose(aig, a[0], b, c);
      case 'concat':
        return operands.toReversed().flat();
      case 'read':
        return this.sources.read(term.memory, a);
      case 'table':
        return term.patterns.reduceRight(
          (later, pattern, row) => {
            const [wanted, care] = [bitsOf(pattern), pattern.care].map((bits) => constantBits(bits, a.length));
            const cared = a.map((bit, at) => aig.and(bit, care[at]));
            return choose(aig, differ(aig, cared, wanted), later, operands[row + 1]);
          },
          operands[operands.length - 1],
        );
    }
  }

  /** With the carry on top. */
  private sum(a: Bits, b: Bits, carryIn: Literal): Bits {
    const { aig } = this;
    let carry = carryIn;
    const sum = a.map((bit, at) => {
      const half = aig.xor(bit, b[at]);
      const result = aig.xor(half, carry);
      carry = aig.mux(half, carry, bit);
      return result;
    });
    return [...sum, carry];
  }

  private shifted(value: Bits, distance: Bits, direction: 1 | -1): Bits {
    return distance.reduce((bits, isSet, stage) => {
      const moved = bits.map((_, at) => bits[at + direction * 2 ** stage] ?? FALSE);
      return choose(this.aig, isSet, moved, bits);
    }, value);
  }
}
