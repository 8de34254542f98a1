import type { Design, Memory, Signal } from '../../../sim/hdl/netlist.ts';
import { memo } from '../../reference/memo.ts';
import { range } from '../../reference/scan.ts';
import { Aig, FALSE, type Literal, not } from '../proofs/aig.ts';
import { type Bits, choose, differ, spell } from '../proofs/bit-blast.ts';
import { latchesFor, load, Machine, Pins, type Write } from '../proofs/machine.ts';

/** What can be seen of a chip from outside. */
export interface Outside {
  /** Inputs that are soldered to any level, and keep it. */
  straps: readonly string[];
  /** For each output that is half of a two-way pin, the output that enables it. */
  enables: Record<string, string>;
  /** Inner signals that must agree too. */
  also: readonly string[];
}

/** Of a word of a RAM that is apart: that it has ever been written, and that the two have ever written it differently. */
type Flag = 'written' | 'spoilt';

/** The chip and its mutant are two netlists, so a part of one is found in the other by its path. */
const pathOf = ({ path }: { path: string }) => path;

/**
 * A chip and its mutant on the same pins. The mutant has its own copy of only the registers and RAMs in `apart`. It
 * shares the rest, which is sound as long as it would load them with the same values: that too must be proved.
 */
export class Miter {
  readonly aig = new Aig();
  readonly pinsDiffer: Literal;
  /** The bus interfaces hand over different bytes. */
  readonly transfersDiffer: Literal;
  /** For each shared register and RAM, whether the two would load it differently. */
  readonly parting = new Map<string, Literal>();
  private readonly flags = { written: this.flagLatches(), spoilt: this.flagLatches() };
  /** The reads of the sound chip. A word that is not known to be blank may be anything, but the same to both. */
  private readonly reads = new Map<string, { address: Bits; word: Bits }[]>();

  constructor(
    sound: Design,
    mutant: Design,
    outside: Outside,
    private readonly apart: ReadonlySet<string>,
    /** Shared registers outside the block of this path may hold anything, which makes a smaller question. */
    scope: string,
  ) {
    const { aig } = this;
    const pins = new Pins(aig, sound.inputs, outside.straps);
    const initOf = (signal?: Signal) => signal?.driver?.kind === 'register' && `${signal.driver.init}`;
    const soundInits = new Map(sound.signals.map((signal) => [signal.path, initOf(signal)]));
    const isShared = (signal: Signal) => !apart.has(signal.path) && soundInits.get(signal.path) === initOf(signal);
    const isKept = ({ path }: Signal) => path.startsWith(`${scope}.`) || apart.has(path);
    const anything = ({ width }: Signal) => range(width).map(() => aig.input());
    const own = memo((signal: Signal) => latchesFor(aig, signal));
    const shared = memo((signal: Signal) => (isKept(signal) ? latchesFor(aig, signal) : anything(signal)), pathOf);

    const first = new Machine(aig, sound, pins, { held: shared, read: (memory, at) => this.soundRead(memory, at) });
    const second = new Machine(aig, mutant, pins, {
      held: (signal) => (isShared(signal) ? shared(signal) : own(signal)),
      read: (memory, at) => this.mutantRead(memory, at),
    });
    const soundNext = new Map(first.registers.map((register) => [register.path, first.next(register)]));
    for (const register of first.registers.filter(isKept)) load(aig, shared(register), first.next(register));
    for (const register of second.registers) {
      const next = second.next(register);
      if (!isShared(register)) load(aig, own(register), next);
      else this.parting.set(register.path, differ(aig, next, soundNext.get(register.path) ?? []));
    }
    for (const memory of sound.memories) this.compareWrites(memory, first.writes, second.writes);

    const [wanted, seen] = [seenOf(aig, sound, first, outside), seenOf(aig, mutant, second, outside)];
    this.pinsDiffer = aig.and(pins.isPowered, differ(aig, wanted, seen));
    const transfers = differ(aig, transferOf(aig, sound, first), transferOf(aig, mutant, second));
    this.transfersDiffer = aig.and(pins.isPowered, transfers);
  }

  private soundRead(memory: Memory, address: Bits): Bits {
    const { aig } = this;
    const anything = range(memory.width).map(() => aig.input());
    const isBlank = this.apart.has(memory.path) && Array.from(memory.contents).every((first) => !first);
    const isKnown = isBlank ? not(this.flagAt('written', memory, address)) : FALSE;
    const word = anything.map((bit) => aig.and(bit, not(isKnown)));
    this.reads.set(memory.path, [...(this.reads.get(memory.path) ?? []), { address, word }]);
    return word;
  }

  /** A port's twin is the one whose address has the most gates in common with its own. */
  private mutantRead(memory: Memory, address: Bits): Bits {
    const { aig } = this;
    const anything = range(memory.width).map(() => aig.input());
    const likeness = (read: { address: Bits }) => read.address.filter((bit, at) => bit === address[at]).length;
    const twin = this.reads
      .get(memory.path)
      ?.sort((a, b) => likeness(b) - likeness(a))
      .shift();
    if (!twin) return anything;
    const isSpoilt = this.flagAt('spoilt', memory, address);
    const placeOf = placesIn(aig, memory);
    return choose(aig, aig.or(isSpoilt, differ(aig, placeOf(address), placeOf(twin.address))), anything, twin.word);
  }

  private flagAt(kind: Flag, memory: Memory, address: Bits): Literal {
    const { aig } = this;
    return aig.any(this.flags[kind](memory).map((flag, at) => aig.and(flag, spell(aig, address, at))));
  }

  private flagLatches(): (memory: Memory) => Bits {
    const sizeOf = ({ path, contents }: Memory) => (this.apart.has(path) ? contents.length : 0);
    return memo((memory: Memory) => range(sizeOf(memory)).map(() => this.aig.latch()), pathOf);
  }

  private compareWrites(memory: Memory, ...both: Write[][]): void {
    const { aig } = this;
    const writes = both.map((all) => all.filter((write) => write.memory.path === memory.path));
    const [a, b] = writes.map((some) => {
      return some.flatMap(({ enable, address, value }) => [
        enable,
        ...[...address, ...value].map((bit) => aig.and(enable, bit)),
      ]);
    });
    const disagree = differ(aig, a, b);
    if (!this.apart.has(memory.path)) this.parting.set(memory.path, disagree);
    const spoilt = this.flags.spoilt(memory);
    for (const [at, written] of this.flags.written(memory).entries()) {
      const hit = aig.any(writes.flat().map(({ enable, address }) => aig.and(enable, spell(aig, address, at))));
      aig.setNext(written, aig.or(written, hit));
      aig.setNext(spoilt[at], aig.or(spoilt[at], aig.and(disagree, hit)));
    }
  }
}

/** Gives each address a place, which is the same for two quarters of a ROM that hold the same table. */
function placesIn(aig: Aig, { domain, contents, addressWidth }: Memory): (address: Bits) => Bits {
  if (domain) return (address) => address;
  const [words, size] = [Array.from(contents), 2 ** (addressWidth - 2)];
  const tables = range(4).map((at) => words.slice(at * size, (at + 1) * size).join());
  const twins = tables.map((table) => range(4).filter((at) => tables[at] === table));
  return (address) => [
    ...address.slice(0, -2),
    ...twins.map((quarters) => aig.any(quarters.map((at) => spell(aig, address.slice(-2), at)))),
  ];
}

function transferOf(aig: Aig, { top }: Design, { before }: Machine): Bits {
  const [[write], [read], [rs], data] = ['write', 'read', 'rs', 'data'].map((name) =>
    before.bits(top.find(`bus.${name}`) as Signal),
  );
  return [write, read, aig.and(rs, aig.or(write, read)), ...data.map((bit) => aig.and(bit, write))];
}

function seenOf(aig: Aig, { top }: Design, { before }: Machine, { enables, also }: Outside): Bits {
  const seen = top.signals.filter(({ direction, name }) => direction === 'output' || also.includes(name));
  return seen.flatMap((signal) => {
    const enable = top.find(enables[signal.name] ?? '');
    return before.bits(signal).map((bit, at) => (enable ? aig.and(bit, before.bits(enable)[at]) : bit));
  });
}
