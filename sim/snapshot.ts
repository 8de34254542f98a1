import { split } from './engine/layout.ts';
import { Program } from './engine/program.ts';
import { type Design, Memory, type Signal } from './hdl/netlist.ts';
import type { Oscillator } from './oscillator.ts';

/** What holds state: an input, a register or a RAM. */
export type Holder = Signal | Memory;

const places = new WeakMap<readonly Holder[], number[]>();

/** All of a simulation at one instant. It never changes, and any simulator of the same design can go on from it. */
export class Snapshot {
  /** @internal */
  constructor(
    readonly design: Design,
    readonly timeNs: number,
    /** @internal */
    readonly words: Int32Array,
    /** @internal */
    readonly oscillator: Oscillator,
  ) {}

  /** The same, but with a value in a register, or with words at the start of a RAM of up to 32 bits. */
  with(holder: Holder, value: number | bigint | ArrayLike<number>): Snapshot {
    const slots = this.slotsOf([holder]);
    const given = typeof value === 'object' ? Array.from(value) : [value];
    const room = holder instanceof Memory && holder.width <= 32 ? slots.length : Number(!(holder instanceof Memory));
    if (given.length > room || !given.every((word) => word >= 0 && word < 2n ** BigInt(holder.width))) {
      throw new RangeError(`${value} does not fit ${holder.path}`);
    }
    const words = given.flatMap((word) => split(word, holder.width));
    return this.changed(slots.slice(0, words.length), (at) => words[at]);
  }

  /** The same, but with these as they were at power-up. */
  renewed(holders: readonly Holder[]): Snapshot {
    const slots = this.slotsOf(holders);
    const { powerUp } = Program.of(this.design);
    return this.changed(slots, (at) => powerUp[slots[at]]);
  }

  /** A 64-bit hash of what these hold, for telling a state that has been met before. */
  digest(holders: readonly Holder[]): string {
    const { words } = this;
    let [a, b] = [1, 2];
    for (const slot of this.slotsOf(holders)) {
      a = Math.imul(a ^ words[slot], 0x9e3779b1);
      a ^= a >>> 15;
      b = Math.imul(b + words[slot], 0x85ebca6b);
      b ^= b >>> 13;
    }
    return `${a} ${b}`;
  }

  private changed(slots: number[], wordFor: (at: number) => number): Snapshot {
    const words = this.words.slice();
    for (const [at, slot] of slots.entries()) words[slot] = wordFor(at);
    return new Snapshot(this.design, this.timeNs, words, this.oscillator);
  }

  private slotsOf(holders: readonly Holder[]): number[] {
    const slots = places.get(holders) ?? holders.flatMap((holder) => Program.of(this.design).slotsOf(holder));
    places.set(holders, slots);
    return slots;
  }
}
