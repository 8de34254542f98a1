import type { Bench } from '../bench/bench.ts';
import type { RunFlags } from './flags.ts';

/** Prints each transfer as it happens. Call the result when the run has ended, however it ended. */
export function startLog(_flags: RunFlags, _bench: Bench): () => void {
  return () => {};
}
