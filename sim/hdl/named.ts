import { checkName } from './module.ts';
import { Site } from './site.ts';
import { constant, type Radix, type Unsized, unsized, Value } from './value.ts';

/** What the Verilog declares as a `localparam`. */
export interface NamedNumber {
  readonly name: string;
  readonly value: number;
  readonly radix: Radix;
  readonly site: Site;
}

export interface Named extends Unsized {
  readonly value: number;
  /** A smaller constant, which the Verilog writes as a difference. */
  minus(amount: number): Unsized;
}

/** A number that keeps its name, and the comment above it, in the Verilog. */
export function named(name: string, value: number, radix: Radix = 10): Named {
  const number: NamedNumber = { name: checkName(name), value, radix, site: new Site() };
  const minus = (amount: number) =>
    unsized((width) => {
      for (const part of [amount, value - amount]) constant(part, width);
      return new Value(width, { op: 'constant', value: BigInt(value - amount), named: number });
    });
  return Object.assign(minus(0), { value, minus });
}
