import { DATA, DATA_RELEASED, PIN } from '../../board/pins.ts';

/** A file that is read piece by piece, as often as needed, and never held whole. */
export interface Source {
  name: string;
  size: number;
  read(offset: number, length: number): Uint8Array;
}

/** A recording, whatever its format. */
export interface Capture {
  file: string;
  channels: Channel[];
  /** The time between samples: 0 for a simulation's exact edges, infinite for a decoded table, undefined if the file does not say. */
  sampleNs?: number;
  /** The length of the recording, where it is known without reading it all. */
  durationNs?: number;
  /** What the file says about itself: a VCD's `$version` and `$comment` sections. */
  remarks?: string;
  /** The first sample, each one in which a tapped pin changes, and the last. Pins start from `resting`. */
  samples(taps: Tap[], resting: number): Iterable<Sample>;
}

export interface Channel {
  name: string;
  /** The enclosing scopes, outermost first. */
  scope: readonly string[];
  /** The indexes of its leftmost and rightmost bits, if it is a vector or a slice of one. */
  range?: [left: number, right: number];
  /** How it is read, if the user should know. */
  remark?: string;
  /** Where the format keeps its values. Channels that are aliases of one wire share this number. */
  signal: number;
}

/** Connects a bit of a signal, counted from the right, to a pin's mask in the pin word. */
export interface Tap {
  signal: number;
  bit: number;
  pin: number;
  /** In a VCD, each change gives a sample at once, so that a pulse of no length is kept. */
  eager?: boolean;
}

export const maskOfTaps = (taps: Tap[]) => taps.reduce((mask, { pin }) => mask | pin, 0);

export interface Sample {
  timeNs: number;
  levels: number;
  /** A wire that both sides drive, one of D7..D0 or SDA, is X in a simulation's file. */
  hasX?: true;
  /** Set on the last sample of a file that breaks off in the middle of this line. */
  brokenLine?: number;
}

export interface CaptureOptions {
  /** Replaces the sample rate that the file states, or supplies one. */
  sampleHz?: number;
  /** The module's bus and I²C address, where a decoded table can be read in more than one way. */
  bus?: string;
  address?: number;
}

const CHUNK_BYTES = 2 ** 16;

export function* chunksOf(source: Source, start = 0, end = source.size, size = CHUNK_BYTES): Generator<Uint8Array> {
  for (let offset = start; offset < end; offset += size) yield source.read(offset, Math.min(size, end - offset));
}

/** `d [7:0]`, `d[7:0]` and `d [3]` name bits of `d`; in `memory[3]`, eight bits wide, the index is part of the name. */
export function nameAndRange(reference: string, width: number): Pick<Channel, 'name' | 'range'> {
  const { name, range } = splitRange(reference.replace(/^\\/, ''));
  if (range && Math.abs(range[0] - range[1]) + 1 === width) return { name, range };
  return { name: reference, range: width > 1 ? [width - 1, 0] : undefined };
}

/** Parts `port[7:4]` or `port[2]` into a name and a range. */
export function splitRange(text: string): Pick<Channel, 'name' | 'range'> {
  const found = /\[(-?\d{1,9})(?::(-?\d{1,9}))?\]$/.exec(text);
  if (!found?.index) return { name: text };
  return { name: text.slice(0, found.index).trim(), range: [Number(found[1]), Number(found[2] ?? found[1])] };
}

/** The characters that VCD, VHDL and Saleae use for a wire's level. */
export const LEVEL_CHARACTERS = '01xzuwlh-XZUWLH';

/** Set in a sample while the lines that a chip answers on, D7..D0 or SDO, are unknown or floating. */
export const NO_ANSWER = DATA_RELEASED;

/** Applies a level character to a pin. An unknown or floating pin keeps its level, unless I²C pulls it up. */
export function withLevel(levels: number, pin: number, character: string): number {
  const flag = pin & (DATA | PIN.sdo) ? NO_ANSWER : 0;
  if (character === '0' || character === 'l' || character === 'L') return levels & ~flag & ~pin;
  if (character === '1' || character === 'h' || character === 'H') return (levels & ~flag) | pin;
  return levels | flag | (character === 'z' || character === 'Z' ? pin & (PIN.scl | PIN.sda) : 0);
}
