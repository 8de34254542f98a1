import type { Memory } from '../hdl/netlist.ts';
import { type Match, table } from '../hdl/table.ts';
import { concat, constant, mux, type Value } from '../hdl/value.ts';
import type { Dice } from './dice.ts';

/** Mostly around the 32-bit words that the compiler works in. */
export const WIDTHS = [1, 1, 2, 3, 5, 8, 13, 31, 32, 33, 63, 64, 65, 100];
const INDEX_WIDTHS = [1, 2, 3, 5, 6, 7, 8, 33];

/** Makes random expressions over a growing pool of signals and memories. */
export class RandomLogic {
  readonly memories: Memory[] = [];
  private readonly made: Value[] = [];

  constructor(
    private readonly dice: Dice,
    readonly sources: Value[],
  ) {}

  value(width = this.dice.pick(WIDTHS), depth = this.dice.below(4)): Value {
    if (depth === 0) return this.leaf(width);
    const value = this.resize(this.operation(width, depth - 1), width);
    if (depth === 1) this.made.push(value);
    return value;
  }

  /** A bit number or a distance, which may well be out of range. */
  index(depth?: number): Value {
    return this.value(this.dice.pick(INDEX_WIDTHS), depth);
  }

  private leaf(width: number): Value {
    const { dice, made, sources } = this;
    if (dice.oneIn(8)) return this.constant(width);
    const pool = made.length > 0 && dice.oneIn(5) ? made : sources;
    const fitting = pool.filter((source) => source.width === width);
    return this.resize(dice.pick(fitting.length > 0 && dice.oneIn(2) ? fitting : pool), width);
  }

  private operation(width: number, depth: number): Value {
    const { dice, memories } = this;
    const operand = (bits = width) => this.value(bits, depth);
    const other = dice.pick(WIDTHS);
    const arithmetic = () => operand()[dice.pick(['and', 'or', 'xor', 'add', 'sub'] as const)](operand());
    const comparison = () =>
      operand(other)[dice.pick(['eq', 'neq', 'lt', 'lte', 'gt', 'gte'] as const)](operand(other));
    const ofOneBit = [
      comparison,
      comparison,
      comparison,
      () => operand(other)[dice.pick(['any', 'all'] as const)](),
      () => operand(other).bit(this.index(depth)),
    ];
    const ofAnyWidth = [
      arithmetic,
      arithmetic,
      arithmetic,
      () => operand().not(),
      () => operand()[dice.pick(['shl', 'shr'] as const)](dice.oneIn(2) ? dice.below(width + 2) : this.index(depth)),
      () => mux(operand(1), operand(), operand()),
      () => concat(...dice.list(2, 3, () => operand(dice.pick(WIDTHS)))),
      () => operand(other),
      () => this.table(operand(dice.pick([2, 3, other])), width, dice.oneIn(2) ? () => this.constant(width) : operand),
      ...memories.slice(0, 2).map(() => () => this.read(dice.pick(memories), operand)),
    ];
    return dice.pick(dice.oneIn(width === 1 ? 2 : 8) ? ofOneBit : ofAnyWidth)();
  }

  private read(memory: Memory, operand: (width: number) => Value): Value {
    return memory.at(operand(memory.addressWidth));
  }

  private table(subject: Value, width: number, result: () => Value): Value {
    const { dice } = this;
    const hasWildcards = dice.oneIn(2);
    const digit = () => (dice.below(subject.width) < 2 ? dice.pick(['0', '1']) : '?');
    const match = (): Match =>
      hasWildcards ? Array.from({ length: subject.width }, digit).join('') : this.constant(subject.width);
    const rows = dice.list(0, 4, () => [match(), result()] as const);
    return table(subject, rows, result()).sized(width);
  }

  private constant(width: number): Value {
    return constant(this.dice.bits(width), width);
  }

  private resize(value: Value, width: number): Value {
    const { dice } = this;
    if (value.width < width) {
      return dice.oneIn(2) ? value.extend(width) : concat(this.leaf(width - value.width), value);
    }
    const low = dice.oneIn(2) ? 0 : dice.below(value.width - width + 1);
    return value.bits(low + width - 1, low);
  }
}
