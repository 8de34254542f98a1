import { inGroups } from '../in-groups.ts';
import { supportOf } from './actions.ts';
import { Code, type RomPlaces, type Scope } from './code.ts';
import type { Heap } from './heap.ts';
import { CLOSE, get, IF, int, load, op, set, store, type Wasm, type WasmFunction, when } from './wasm.ts';
import type { Word } from './words.ts';

/** Ends the changes of one step in a trace's log. */
export const END_OF_STEP = -1;

/** Room for so many entries lets a run make hundreds of steps before they are read. */
export const BATCH = 1 << 14;

/** So many groups of values are skipped by one test, and so many of those by the next. */
const NEIGHBOURS = 5;
/** So many slots are compared before a branch. A clock moves many of its slots, and an input few of all. */
const SLOTS_A_BRANCH = { clock: 2, any: 8 };
const [END, IS_FIRST] = [0, 1];
const anyOf = (tests: Wasm[]) => tests.reduce((any, test) => op(any, 'or', test));

/** Where a trace keeps its things in the heap. */
export interface TracePlaces {
  /** The words as last logged, and then a copy of each slot, by which whole groups of values are skipped. */
  last: number;
  size: number;
  log: number;
  /** The place of the number of words in the log. */
  length: number;
}

export function reserveTrace(values: Word[][], slotCount: number, heap: Heap): TracePlaces {
  const words = values.flat().length;
  const size = words + slotCount;
  return {
    last: heap.reserve(size),
    size,
    length: heap.reserve(1),
    log: heap.reserve(BATCH + words + values.length + 1),
  };
}

/** Code that notes which of many values a step has changed: for each, its number and its words. */
export class TraceCode {
  private readonly lastOf: number[] = [];
  private readonly lastSlots: number;
  private readonly slots: Word[];

  constructor(
    private readonly values: Word[][],
    private readonly places: TracePlaces,
    private readonly roms: RomPlaces,
  ) {
    this.lastSlots = values.reduce((place, value) => {
      this.lastOf.push(place);
      return place + value.length;
    }, places.last);
    const reached = new Set(values.flat());
    for (const { args } of reached) for (const arg of args) reached.add(arg);
    this.slots = [...reached].filter(({ op }) => op === 'slot');
  }

  /** `(end, isFirst) => end`: logs from `end` on what has changed under `cause`; or, with `isFirst`, everything. */
  step(cause: bigint): WasmFunction {
    const groups = new Map<bigint, number[]>();
    this.values.forEach((value, index) => {
      const support = supportOf(value) & cause;
      if (support || cause < 0n) groups.get(support)?.push(index) ?? groups.set(support, [index]);
    });
    const code = new Code(
      [...groups.values()].flat().flatMap((index) => this.values[index]),
      this.roms,
      2,
    );
    const forced = cause < 0n ? [get(IS_FIRST)] : [];
    const moved = this.noteMoves(code, cause);
    const ofSlots = supportOf(this.slots);

    // A RAM is too large to compare, so what reads one is always looked at.
    const ifMoved = (support: bigint) => [support & ~ofSlots ? int(1) : anyOf([...moved(support), ...forced]), IF];

    // Neighbours in this order belong to one block of the design, and mostly stand still together.
    const logMoved = (supports: bigint[]) => {
      code.emit(ifMoved(supports.reduce((all, support) => all | support)));
      if (supports.length > 1) {
        inGroups(supports, Math.ceil(supports.length / NEIGHBOURS)).forEach(logMoved);
      } else {
        code.nested(new Map(), (scope) => {
          for (const index of groups.get(supports[0]) ?? []) this.logValue(code, index, scope, forced);
        });
      }
      code.emit(CLOSE);
    };
    if (groups.size > 0) logMoved([...groups.keys()].sort((a, b) => (a < b ? -1 : 1)));
    code.emit(store(this.places.log, int(END_OF_STEP), get(END)));
    code.emit(store(this.places.length, op(get(END), 'add', int(1))));
    return code.returning(op(get(END), 'add', int(1)));
  }

  /** Sets a bit for each slot that has changed. Returns the tests of whether one under a support has. */
  private noteMoves(code: Code, cause: bigint): (support: bigint) => Wasm[] {
    const movable = this.slots.filter(({ support }) => support & cause).sort((a, b) => a.value - b.value);
    const flags = inGroups(movable, 32).map((slots) => ({ slots, local: code.local(int(0)) }));
    const length = SLOTS_A_BRANCH[cause < 0n ? 'any' : 'clock'];
    const change = ({ value }: Word) => op(load(value), 'xor', load(this.lastSlots + value));
    for (const { slots, local } of flags) {
      const note = (slot: Word) => [
        set(local, op(get(local), 'or', op(op(change(slot), 'ne', int(0)), 'shl', int(slots.indexOf(slot))))),
        store(this.lastSlots + slot.value, load(slot.value)),
      ];
      for (const run of inGroups(slots, length)) code.emit(when(anyOf(run.map(change)), run.map(note)));
    }
    return (support) =>
      flags.flatMap(({ local, slots }) => {
        const mask = slots.reduce((bits, slot, at) => (slot.support & support ? bits | (1 << at) : bits), 0);
        return mask === 0 ? [] : [op(get(local), 'and', int(mask))];
      });
  }

  private logValue(code: Code, index: number, scope: Scope, forced: Wasm[]): void {
    const [{ log }, last] = [this.places, this.lastOf[index]];
    const words = this.values[index].map((word) => code.keep(word, scope));
    code.emit(
      when(
        anyOf([...words.map((word, at) => op(word, 'ne', load(last + at))), ...forced]),
        store(log, int(index), get(END)),
        words.map((word, at) => [store(last + at, word), store(log + 1 + at, word, get(END))]),
        set(END, op(get(END), 'add', int(1 + words.length))),
      ),
    );
  }
}
