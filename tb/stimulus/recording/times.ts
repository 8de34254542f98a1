/** Many times in order, packed as the pauses between them. */
import { NumberReader, NumberWriter } from '../../input/varints.ts';

export function packTimes(timesNs: Iterable<number>): Uint8Array {
  const pauses = new NumberWriter();
  let lastNs = 0;
  for (const timeNs of timesNs) {
    pauses.write(timeNs - lastNs);
    lastNs = timeNs;
  }
  return pauses.contents.slice();
}

export function unpackTimes(packed: Uint8Array): number[] {
  const timesNs: number[] = [];
  for (const pauses = new NumberReader(packed); !pauses.isDone; ) timesNs.push((timesNs.at(-1) ?? 0) + pauses.read());
  return timesNs;
}

/** The place of the last of the times up to and including that one, or -1. */
export function lastBy(timesNs: readonly number[], timeNs: number): number {
  let [low, high] = [0, timesNs.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (timesNs[middle] <= timeNs) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
