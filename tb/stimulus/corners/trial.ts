/** A run of the input in one corner, which the user does not see. */
import { type Bench, createBench } from '../../bench/bench.ts';
import type { BenchOptions } from '../../bench/options.ts';
import type { SettledPicture } from '../../board/glass/settled-picture.ts';
import type { Input } from '../input.ts';

/** How one run ended. */
export interface Outcome extends SettledPicture {
  /** The message of the error with which the host gave up, if it did. */
  stopped?: string;
}

/** A bench in one more corner, which has the input's set-up but none of its outputs. */
export function benchIn(corner: string, { options }: Input, more: BenchOptions): Bench {
  const corners = [...(options.corners ?? []), corner];
  const silent = { vcd: undefined, fst: undefined, log: undefined };
  return createBench({ ...options, ...silent, corners, maxTimeNs: Number.MAX_VALUE, ...more });
}

/** Takes the steps, and returns the message of an error that ends them. */
export function* attempt(steps: Iterable<unknown>): Generator<unknown, string | undefined> {
  try {
    yield* steps;
    return undefined;
  } catch (error) {
    return error instanceof Error ? error.message : String(error);
  }
}
