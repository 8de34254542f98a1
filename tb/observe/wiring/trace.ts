/** The changes on a host's own lines, and the wiring that they fit. */
import type { BusName, PinName } from '../../board/pins.ts';

/** The busiest lines first, each with a bit in the words. There is a word for each instant at which any changed. */
export interface Trace {
  lines: { name: string; mask: number; changes: number }[];
  words: number[];
}

/** A bus that a host's edges fit. */
export interface Guess {
  bus: BusName;
  map: Partial<Record<PinName, string>>;
  /** On I²C, those that the host calls. */
  addresses?: number[];
  /** On a parallel bus, how much the bytes look like a driver's. */
  likelihood?: number;
  hasStartUp?: boolean;
}

/** The word just before each rise, or each fall, of a line. */
export function wordsAtEdges({ words }: Trace, mask: number, edge: 'rise' | 'fall'): number[] {
  const before = edge === 'rise' ? 0 : mask;
  return words.filter((word, at) => at + 1 < words.length && (word & mask) === before && (word ^ words[at + 1]) & mask);
}

/** As people count pins: 9 before 10. */
export const byName = (one: { name: string }, other: { name: string }) =>
  one.name.localeCompare(other.name, 'en', { numeric: true });
