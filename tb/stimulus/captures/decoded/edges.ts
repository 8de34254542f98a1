import type { Row } from './table.ts';

/** What a decoded row is played as: the levels of the bus's lines from a time on, with the first line in bit 0. */
export type Edge = [timeNs: number, lines: number];

/** A bus that can be rebuilt from its decoded rows. */
export interface Rebuilder {
  channels: { name: string; remark?: string }[];
  idle: number;
  edgesOf(row: Row): Iterable<Edge>;
  /** Closes a transfer that the last row left open. */
  end(): Iterable<Edge>;
}

/** Each edge is at least this long after the one before. */
export const SHORTEST_STEP_NS = 1;

/** The times from each row to the next, but for those that were rounded to nothing. */
export function gapsOf(rows: Row[]): number[] {
  return rows
    .slice(1)
    .map(({ timeNs }, at) => timeNs - rows[at].timeNs)
    .filter((gap) => gap > 0);
}

/** Logic 2 leaves the packet numbers of an analyser's own export empty, or all the same. */
export const numbersPackets = (rows: Row[]) => new Set(rows.flatMap(({ packet }) => packet ?? [])).size > 1;
