import { split } from './engine/layout.ts';
import { Program } from './engine/program.ts';
import { type Design, Memory, type Signal } from './hdl/netlist.ts';
import { memoized } from './memoized.ts';
import type { Oscillator } from './oscillator.ts';

/** What holds state: an input, a register or a RAM. */
export type Holder = Signal | Memory;

/** A design with its rules built in keeps the same holders in other slots. */
const placesIn = memoized(({ compiler }: Program) =>
  memoized((holders: readonly Holder[]) => Int32Array.from(holders.flatMap((holder) => compiler.slotsOf(holder)))),
);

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
    const slots = Program.of(this.design).compiler.slotsOf(holder);
    const given = typeof value === 'object' ? Array.from(value) : [value];
    const room = holder instanceof Memory ? Number(holder.width <= 32) * slots.length : 1;
    const limit = 2 ** holder.width;
    if (given.length > room || !given.every((word) => word >= 0 && word < limit)) {
      throw new RangeError(`${value} does not fit ${holder.path}`);
    }
    const words = this.words.slice();
    const fresh = typeof value === 'object' ? value : split(value, holder.width);
    for (let at = 0; at < fresh.length; at++) words[slots[at]] = fresh[at];
    return new Snapshot(this.design, this.timeNs, words, this.oscillator);
  }

  /** The same, but with these as they were at power-up. */
  renewed(holders: readonly Holder[]): Snapshot {
    const program = Program.of(this.design);
    const words = this.words.slice();
    for (const holder of holders)
      for (const slot of program.compiler.slotsOf(holder)) words[slot] = program.powerUp[slot];
    return new Snapshot(this.design, this.timeNs, words, this.oscillator);
  }
}

/** A 64-bit hash of what some holders have in a program's present state. */
export function digestOf(program: Program, holders: readonly Holder[]): string {
  const slots = placesIn(program)(holders);
  const { state } = program;
  let a = 1;
  let b = 2;
  for (let at = 0; at < slots.length; at++) {
    a = Math.imul(a ^ state[slots[at]], 0x9e3779b1);
    a ^= a >>> 15;
    b = Math.imul(b + state[slots[at]], 0x85ebca6b);
    b ^= b >>> 13;
  }
  return `${a} ${b}`;
}
