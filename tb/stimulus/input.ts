import type { Bench } from '../bench/bench.ts';
import type { BenchOptions } from '../bench/options.ts';
import type { Connections } from './pin-map.ts';

/** Whatever drives a bench: a script, a capture, firmware, a Linux program, or a driver in test code. */
export interface Input {
  /** The bench that it needs. */
  options: BenchOptions;
  host: HostKind;
  /** What each pin was given, if the host is not the bench's own. */
  connections?: Connections;
  /** Plays what came before the reset of the host that `options` ask for, where a recording holds that too. */
  firstRun?(bench: Bench): Iterable<unknown>;
  /** It may be started on many benches. Only the run that the user sees is `isShown`, and may print or write files. */
  start(bench: Bench, isShown?: boolean): Drive;
}

/**
 * What is known of a host, which decides how much of one run may serve for another. A `script` remembers nothing but
 * its place. A `recording` ignores the module. A `program` does the same again while it gets the same answers. So
 * does a `live` program, but for what it takes from the world, such as the time of day.
 */
export type HostKind = 'script' | 'recording' | 'program' | 'live' | 'unknown';

/** An input at work on one bench. All but `steps` is asked once the bench has finished. */
export interface Drive {
  /** Does the work, a few milliseconds of it at each step. A step may be a promise, which is waited for. */
  steps(): Iterable<unknown>;
  failures?(): Failure[];
  /** A likely cause of the run's warnings, if it has one. */
  hint?(): string | undefined;
  wasInterrupted?(): boolean;
}

/** An `expect` that did not hold, a text that no screen showed, or a `poll` that never ended. One in a loop is listed once. */
export interface Failure {
  /** Only for a script other than the run's main input. */
  file?: string;
  line?: number;
  timeNs: number;
  message: string;
}
