import { type Bench, createBench } from '../../bench/bench.ts';
import type { Play } from '../../bench/first-boot.ts';
import type { BenchOptions } from '../../bench/options.ts';
import type { SettledPicture } from '../../board/glass/settled-picture.ts';

/**
 * What is known of a host, which decides how much of one run may serve for another. A `script` remembers nothing but
 * its place. A `recording` ignores the module. A `program` does the same again while it gets the same answers.
 */
export type HostKind = 'script' | 'recording' | 'program' | 'unknown';

/** What is checked. */
export interface Input {
  options: BenchOptions;
  host: HostKind;
  play: Play;
}

/** How one run ended. */
export interface Outcome extends SettledPicture {
  /** The message of the error with which the host gave up, if it did. */
  stopped?: string;
}

/** A bench in one more corner, which has the input's set-up but none of its outputs. */
export function benchIn(corner: string, { options }: Input, more: BenchOptions): Bench {
  const corners = [...(options.corners ?? []), corner];
  return createBench({
    ...options,
    corners,
    vcd: undefined,
    fst: undefined,
    log: undefined,
    maxTimeNs: Number.MAX_VALUE,
    ...more,
  });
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
