import fc from 'fast-check';

/** Random choices that a seed repeats. */
export class Rng {
  private readonly rolls: Iterator<number>;

  constructor(seed: number) {
    [this.rolls] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat()), { noHistory: true }), { seed, numRuns: 1 });
  }

  /** From 0 to `limit - 1`. */
  below(limit: number): number {
    return this.rolls.next().value % limit;
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** From `fewest` to `most` items. */
  list<Item>(fewest: number, most: number, make: (index: number) => Item): Item[] {
    return Array.from({ length: fewest + this.below(most - fewest + 1) }, (_, index) => make(index));
  }

  /** A number of that width. Half are those that carries, signs and shifts get wrong. */
  bits(width: number): bigint {
    const power = 1n << BigInt(this.below(width + 1));
    if (this.oneIn(2)) return BigInt.asUintN(width, this.pick([0n, -1n, power, power - 1n, -power, 31n, 32n, 33n]));
    let bits = 0n;
    for (let filled = 0; filled < width; filled += 16) bits = (bits << 16n) | BigInt(this.below(1 << 16));
    return BigInt.asUintN(width, bits);
  }
}
