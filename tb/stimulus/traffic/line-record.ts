/** The first changes on each of a host's own lines, whether or not they lead to the module. */
import type { BusName } from '../../board/pins.ts';
import type { Connections } from '../pin-map.ts';

/** Enough for a start-up and some text on any bus. */
const MOST_CHANGES = 2000;
const MOST_LINES = 24;

/** The busiest lines first, each with a bit in the words. There is a word for each instant at which any changed. */
export interface Trace {
  lines: { name: string; mask: number; changes: number }[];
  words: number[];
}

interface Line {
  isHigh: boolean;
  /** A line counts as pulled up until it is first set. */
  toggles: number[];
  changes: number;
}

/** A bus that a host's edges fit. */
export interface Guess {
  bus: BusName;
  map: Connections;
  /** On I²C, those that the host calls. */
  addresses?: number[];
  /** On a parallel bus, how much the bytes look like a driver's. */
  likelihood?: number;
  hasStartUp?: boolean;
}

export class LineRecord {
  private readonly lines = new Map<string, Line>();
  private instant = 0;

  /** Lines, named as `--map` takes them, have these levels from now on. A line's first level is no change. */
  set(levels: Iterable<readonly [name: string, isHigh: boolean]>): void {
    this.instant++;
    for (const [name, isHigh] of levels) {
      const line = this.lines.get(name);
      if (!line) this.lines.set(name, { isHigh, toggles: isHigh ? [] : [this.instant], changes: 0 });
      else if (line.isHigh !== isHigh) {
        line.isHigh = isHigh;
        if (line.changes++ < MOST_CHANGES) line.toggles.push(this.instant);
      }
    }
  }

  trace(): Trace {
    const moved = [...this.lines].filter(([, { changes }]) => changes > 0);
    const busiest = moved.sort(([, one], [, other]) => other.changes - one.changes).slice(0, MOST_LINES);
    const toggled = new Map<number, number>();
    for (const [index, [, { toggles }]] of busiest.entries()) {
      for (const instant of toggles) toggled.set(instant, (toggled.get(instant) ?? 0) | (1 << index));
    }
    const words = [2 ** MOST_LINES - 1];
    for (const [, mask] of [...toggled].sort(([one], [other]) => one - other))
      words.push(words[words.length - 1] ^ mask);
    return { lines: busiest.map(([name, { changes }], index) => ({ name, mask: 1 << index, changes })), words };
  }
}

/** The word just before each rise, or each fall, of a line. */
export function wordsAtEdges({ words }: Trace, mask: number, edge: 'rise' | 'fall'): number[] {
  const before = edge === 'rise' ? 0 : mask;
  return words.filter((word, at) => at + 1 < words.length && (word & mask) === before && (word ^ words[at + 1]) & mask);
}

/** As people count pins: 9 before 10. */
export const byName = (one: { name: string }, other: { name: string }) =>
  one.name.localeCompare(other.name, 'en', { numeric: true });
