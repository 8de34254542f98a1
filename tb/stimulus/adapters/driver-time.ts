import type { Bench } from '../../bench/bench.ts';

export interface AdapterOptions {
  /** The driver's clock, in milliseconds. Default: `performance.now`, which fake timers can replace. */
  now?: () => number;
}

/** When each bench last returned to its driver. Adapters on one bench share it, so no pause counts twice. */
const returnedAt = new WeakMap<Bench, number>();

/**
 * A driver waits on the computer's clock, so the chip gets as much time as has passed there between two calls.
 * The time spent in simulating is left out. No call comes before the wait at power-on is over, so that no verdict
 * depends on how fast the driver loads. Returns a function that runs one call.
 */
export function onDriverTime(bench: Bench, { now = () => performance.now() }: AdapterOptions) {
  if (!returnedAt.has(bench)) returnedAt.set(bench, now());
  return <Result>(call: () => Result): Result => {
    const pauseNs = (now() - (returnedAt.get(bench) ?? 0)) * 1e6;
    bench.wait(Math.max(0, pauseNs, bench.board.profile.powerOnNs - bench.timeNs));
    try {
      return call();
    } finally {
      returnedAt.set(bench, now());
    }
  };
}
