/** A snapshot as a short list of whole numbers, none negative: what it has that another of the same design has not. */
import { Oscillator } from './oscillator.ts';
import { Snapshot } from './snapshot.ts';

const CLOCK_FIELDS = Object.keys(new Oscillator());

export function deltaOf({ timeNs, oscillator, words }: Snapshot, base: Snapshot): number[] {
  // A stopped clock's next edge is infinitely far off.
  const clock = Object.values(oscillator).map((field) => (Number.isFinite(field) ? field + 1 : 0));
  const delta = [words.length, timeNs, ...clock];
  for (let at = 0, last = 0; at < words.length; at++) {
    if (words[at] === base.words[at]) continue;
    delta.push(at - last, (words[at] ^ base.words[at]) >>> 0);
    last = at;
  }
  return delta;
}

export function withDelta(base: Snapshot, [length, timeNs, ...rest]: number[]): Snapshot {
  if (length !== base.words.length) throw new RangeError('this snapshot is of another design');
  const clock = CLOCK_FIELDS.map((name, at) => [name, rest[at] === 0 ? Number.POSITIVE_INFINITY : rest[at] - 1]);
  const words = base.words.slice();
  for (let next = clock.length, at = 0; next < rest.length; next += 2) {
    at += rest[next];
    words[at] ^= rest[next + 1];
  }
  return new Snapshot(base.design, timeNs, words, Object.assign(new Oscillator(), Object.fromEntries(clock)));
}
