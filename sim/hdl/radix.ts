import { constant, type Radix, type Unsized, unsized } from './value.ts';

/** A number that the Verilog writes as the datasheet does. JavaScript forgets how a literal was written. */
const inRadix =
  (radix: Radix) =>
  (value: number): Unsized =>
    unsized((width) => constant(value, width, radix));

export const binary = inRadix(2);
export const decimal = inRadix(10);
export const hex = inRadix(16);
