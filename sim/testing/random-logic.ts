import type { Memory } from '../hdl/netlist.ts';
import { type Match, table } from '../hdl/table.ts';
import { concat, constant, mux, type Value } from '../hdl/value.ts';
import type { Rng } from './rng.ts';

/** Mostly around the 32-bit words that the compiler works in. */
export const WIDTHS = [1, 1, 2, 3, 5, 8, 13, 31, 32, 33, 63, 64, 65, 100];
const INDEX_WIDTHS = [1, 2, 3, 5, 6, 7, 8, 33];

/** Makes random expressions over a growing pool of signals and memories. */
export class RandomLogic {
  readonly memories: Memory[] = [];
  private readonly made: Value[] = [];

  constructor(
    private readonly rng: Rng,
    readonly sources: Value[],
  ) {}

  value(width = this.rng.pick(WIDTHS), depth = this.rng.below(4)): Value {
    if (depth === 0) return this.leaf(width);
    const value = this.resize(this.operation(width, depth - 1), width);
    if (depth === 1) this.made.push(value);
    return value;
  }

  /** A bit number or a distance, which may well be out of range. */
  index(depth?: number): Value {
    return this.value(this.rng.pick(INDEX_WIDTHS), depth);
  }

  private leaf(width: number): Value {
    const { rng, made, sources } = this;
    if (rng.oneIn(8)) return this.constant(width);
    const pool = made.length > 0 && rng.oneIn(5) ? made : sources;
    const fitting = pool.filter((source) => source.width === width);
    return this.resize(rng.pick(fitting.length > 0 && rng.oneIn(2) ? fitting : pool), width);
  }

  private operation(width: number, depth: number): Value {
    const { rng, memories } = this;
    const operand = (bits = width) => this.value(bits, depth);
    const other = rng.pick(WIDTHS);
    const arithmetic = () => operand()[rng.pick(['and', 'or', 'xor', 'add', 'sub'] as const)](operand());
    const comparison = () => operand(other)[rng.pick(['eq', 'neq', 'lt', 'lte', 'gt', 'gte'] as const)](operand(other));
    const read = (memory: Memory) => memory.at(operand(memory.addressWidth));
    const ofOneBit = [
      comparison,
      comparison,
      comparison,
      () => operand(other)[rng.pick(['any', 'all'] as const)](),
      () => operand(other).bit(this.index(depth)),
    ];
    const ofAnyWidth = [
      arithmetic,
      arithmetic,
      arithmetic,
      () => operand().not(),
      () => operand()[rng.pick(['shl', 'shr'] as const)](rng.oneIn(2) ? rng.below(width + 2) : this.index(depth)),
      () => mux(operand(1), operand(), operand()),
      () => concat(...rng.list(2, 3, () => operand(rng.pick(WIDTHS)))),
      () => operand(other),
      () => this.table(operand(rng.pick([2, 3, other])), width, rng.oneIn(2) ? () => this.constant(width) : operand),
      ...memories.slice(0, 2).map(() => () => read(rng.pick(memories))),
    ];
    return rng.pick(rng.oneIn(width === 1 ? 2 : 8) ? ofOneBit : ofAnyWidth)();
  }

  private table(subject: Value, width: number, result: () => Value): Value {
    const { rng } = this;
    const hasWildcards = rng.oneIn(2);
    const digit = () => (rng.below(subject.width) < 2 ? rng.pick(['0', '1']) : '?');
    const match = (): Match =>
      hasWildcards ? Array.from({ length: subject.width }, digit).join('') : this.constant(subject.width);
    const rows = rng.list(0, 4, () => [match(), result()] as const);
    return table(subject, rows, result()).sized(width);
  }

  private constant(width: number): Value {
    return constant(this.rng.bits(width), width);
  }

  private resize(value: Value, width: number): Value {
    const { rng } = this;
    if (value.width < width) {
      return rng.oneIn(2) ? value.extend(width) : concat(this.leaf(width - value.width), value);
    }
    const low = rng.oneIn(2) ? 0 : rng.below(value.width - width + 1);
    return value.bits(low + width - 1, low);
  }
}
