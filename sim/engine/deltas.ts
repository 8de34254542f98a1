/** A register may clock or reset another at the same instant, but a chain this long is an oscillation. */
export const MAX_DELTAS = 1000;

export function neverSettles(): never {
  throw new Error(`the design does not settle: its clocks or resets set each other off ${MAX_DELTAS} times at once`);
}
