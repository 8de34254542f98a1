import { type Design, Memory, type Signal } from '../hdl/netlist.ts';
import type { Value } from '../hdl/value.ts';
import { type Clocking, type Trigger, triggersOf, writesOf } from './actions.ts';
import type { RomPlaces } from './code.ts';
import { factor } from './factor.ts';
import { Facts } from './facts.ts';
import type { Heap } from './heap.ts';
import { Lowering } from './lowering.ts';
import { driveRoutine, reachedFrom, runRoutine, sampleRoutine, steadyRoutine } from './routines.ts';
import { steadyOf } from './steady.ts';
import { tabulate } from './tables.ts';
import type { Trace } from './trace.ts';
import { BATCH, reserveTrace, TraceCode, type TracePlaces } from './trace-code.ts';
import { assemble } from './wasm.ts';
import type { Word } from './words.ts';

/** A signal's dotted path below the top, or any expression of the design's signals. */
export type Target = string | Value;

/** Turns a design into WebAssembly modules over a heap, whose first words are the design's state. */
export class Compiler {
  readonly powerUp: Int32Array;
  private readonly lowering: Lowering;
  private readonly triggers: Trigger[];
  private readonly found = new Map<string, Signal>();
  private readonly slots = new Map<Signal | Memory, number[]>();
  private readonly romPlaces: ReturnType<RomPlaces>[] = [];

  constructor(
    readonly design: Design,
    private readonly heap: Heap,
  ) {
    this.lowering = new Lowering(design);
    this.triggers = triggersOf(design, this.lowering).map((trigger) => {
      return { ...trigger, actions: factor(trigger.actions, new Facts(this.lowering.words)) };
    });
    this.powerUp = this.lowering.layout.powerUp;
  }

  signal(path: string): Signal {
    const signal = this.found.get(path) ?? this.design.top.find(path);
    if (!signal) throw new RangeError(`${this.design.top.name} has no signal ${path}`);
    this.found.set(path, signal);
    return signal;
  }

  /** Every place in the state of an input, a register or a RAM. */
  slotsOf(holder: Signal | Memory): number[] {
    const { slots, rams } = this.lowering.layout;
    const found =
      this.slots.get(holder) ??
      (holder instanceof Memory
        ? rams.get(holder)?.bases.flatMap((base) => Array.from(holder.contents, (_, at) => base + at))
        : slots.get(holder)?.map((word) => word.value));
    if (!found) throw new RangeError(`${holder.path} holds no state in this design`);
    this.slots.set(holder, found);
    return found;
  }

  /** Where the low 32 bits of a RAM's words stand. */
  ram(path: string): { place: number; length: number } {
    const { top, memories } = this.design;
    const memory = memories.find((known) => known.path === `${top.name}.${path}`);
    const ram = memory && this.lowering.layout.rams.get(memory);
    if (!memory || !ram) throw new RangeError(`${top.name} has no RAM ${path}`);
    return { place: ram.bases[0], length: memory.contents.length };
  }

  wordsOf(targets: readonly Target[]): Word[] {
    return targets.flatMap((target) => this.lowering.lower(typeof target === 'string' ? this.signal(target) : target));
  }

  evaluate(target: Target): number[] {
    return this.lowering.words.evaluate(this.wordsOf([target]), this.heap.words);
  }

  sampler(targets: readonly Target[]) {
    const words = this.wordsOf(targets);
    const place = this.heap.reserve(words.length);
    return { binary: assemble([sampleRoutine(words, place, this.roms)]), place, length: words.length };
  }

  driver(inputs: readonly string[]) {
    return { binary: assemble([driveRoutine(this.wordsOf(inputs), this.triggers, this.roms)]) };
  }

  /** The routine logs a step of any cause. */
  trace(values: Value[]): TracePlaces & { binary: Uint8Array } {
    const words = this.wordsOfEach(values);
    const places = reserveTrace(words, this.lowering.layout.slotCount, this.heap);
    return { ...places, binary: assemble([new TraceCode(words, places, this.roms).step(-1n)]) };
  }

  runner(clock: string, watched: readonly Target[], trace?: Trace): Uint8Array | undefined {
    const clocking = this.clockingOf(clock);
    if (!clocking) return undefined;
    const { clock: slot, falling, rising } = clocking;
    const code = trace && new TraceCode(this.wordsOfEach(trace.traced.values()), trace.room, this.roms);
    const steps = code ? [falling, rising].map((edge) => code.step(slot.support | writesOf(edge))) : [];
    const words = [...new Set(this.wordsOf(watched))];
    return assemble([...steps, runRoutine(clocking, words, this.roms, trace && { steps: [0, 1], full: BATCH })]);
  }

  steadyRunner(clock: string): Uint8Array | undefined {
    const clocking = this.clockingOf(clock);
    if (!clocking) return undefined;
    const steady = steadyOf(clocking, this.triggers, this.lowering);
    const changing = writesOf([...steady.rising, ...steady.falling]);
    const { edges, tables } = tabulate([steady.rising, steady.falling], changing, this.lowering.words, this.heap);
    const [rising, falling] = edges;
    return assemble([steadyRoutine({ ...steady, rising, falling }, tables, this.roms)]);
  }

  /** Undefined if the clock sets off more than the logic of its own two edges: other clocks, or resets. */
  private clockingOf(clock: string): Clocking | undefined {
    const [slot] = this.wordsOf([clock]);
    const reached = reachedFrom(slot.support, this.triggers);
    const [falling, rising] = [this.lowering.words.not(slot), slot].map((edge) =>
      reached.filter(({ level }) => level === edge),
    );
    if (rising.length + falling.length < reached.length) return undefined;
    const actions = (triggers: Trigger[]) => triggers.flatMap((trigger) => trigger.actions);
    return { clock: slot, rising: actions(rising), falling: actions(falling) };
  }

  private wordsOfEach(values: Value[]): Word[][] {
    return values.map((value) => this.wordsOf([value]));
  }

  /** A ROM goes into the heap when code first reads it. */
  private readonly roms: RomPlaces = (rom) => {
    if (!this.romPlaces[rom]) {
      const entries = this.lowering.words.roms[rom];
      const isNarrow = entries.every((entry) => entry >>> 8 === 0);
      const place = this.heap.reserve(isNarrow ? Math.ceil(entries.length / 4) : entries.length);
      new (isNarrow ? Uint8Array : Int32Array)(this.heap.words.buffer as ArrayBuffer, 4 * place).set(entries);
      this.romPlaces[rom] = { place, isNarrow };
    }
    return this.romPlaces[rom];
  };
}
