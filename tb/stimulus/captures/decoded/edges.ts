import type { Row } from './table.ts';

/** What a decoded row is played as: the levels of the bus's lines from a time on, with the first line in bit 0. */
export type Edge = [timeNs: number, lines: number];

/** A bus that can be rebuilt from its decoded rows. */
export abstract class Rebuilder {
  abstract readonly channels: { name: string; remark?: string }[];
  abstract readonly idle: number;
  protected bitNs = 0;
  /** The last row of the transfer that is open, and the time at which its bits end. */
  protected last?: Row;
  protected endNs = 0;

  abstract edgesOf(row: Row): Iterable<Edge>;
  /** Closes the transfer that is open, if one is. */
  abstract end(): Iterable<Edge>;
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
