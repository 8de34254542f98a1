import type { Design, Memory, Signal } from '../hdl/netlist.ts';
import { ones, type Word, type Words } from './words.ts';

/** Splits a number into 32-bit words, least significant first. */
export function split(value: bigint | number, width: number): number[] {
  if (width <= 32) return [Number(value) | 0];
  return wordWidths(width).map((_, at) => Number(BigInt.asIntN(32, BigInt(value) >> BigInt(32 * at))));
}

export function join(words: readonly number[]): bigint {
  return words.reduceRight((high, word) => (high << 32n) | BigInt(word >>> 0), 0n);
}

/** The width of each word of a value. */
export function wordWidths(width: number): number[] {
  const widths = [];
  for (let left = width; left > 0; left -= 32) widths.push(Math.min(left, 32));
  return widths;
}

/** Each word of a memory's contents, as an array of its own. */
export function planesOf({ contents, width }: Memory): Int32Array[] {
  if (width <= 32)
    return [contents instanceof Uint8Array ? new Int32Array(contents) : Int32Array.from(contents, Number)];
  const entries = Array.from(contents, (entry) => split(entry, width));
  return wordWidths(width).map((_, at) => Int32Array.from(entries, (entry) => entry[at]));
}

export interface RamPlace {
  /** Where each plane starts in the state. */
  bases: number[];
  support: bigint;
}

/** Gives every input, register and RAM its place in one array of integers. */
export class Layout {
  readonly slots = new Map<Signal, Word[]>();
  readonly rams = new Map<Memory, RamPlace>();
  readonly powerUp: Int32Array;
  /** The inputs and registers take this many words, before the RAMs. */
  readonly slotCount: number;

  constructor(design: Design, words: Words) {
    const state: number[] = [];
    let sources = 0n;
    for (const signal of design.signals) {
      const { driver, width } = signal;
      if (driver?.kind === 'wire') continue;
      const slots = wordWidths(width).map((bits, at) => words.slot(state.length + at, ones(bits), 1n << sources++));
      this.slots.set(signal, slots);
      state.push(...split(driver?.init.term.op === 'constant' ? driver.init.term.value : 0, width));
    }
    this.slotCount = state.length;
    for (const memory of design.memories.filter(({ domain }) => domain)) {
      const bases = planesOf(memory).map((plane) => {
        for (const entry of plane) state.push(entry);
        return state.length - plane.length;
      });
      this.rams.set(memory, { bases, support: 1n << sources++ });
    }
    this.powerUp = Int32Array.from(state);
  }
}
