/** What a recording's channels do, connected or not, so that a wiring can be suggested. */
import { InputError } from '../../input/input-error.ts';
import { LineRecord } from '../traffic/line-record.ts';
import { type Capture, NO_ANSWER } from './capture.ts';
import { nameOfWire, outermostFirst, type Wire, wiresOf } from './channel-map.ts';

/** The bits of a pin word that can each carry a channel. */
const MASKS = Array.from({ length: 31 }, (_, bit) => 1 << bit).filter((mask) => mask !== NO_ANSWER);
const WIDEST_PORT = 16;
const MOST_SAMPLES = 500_000;

/** The wires that are connected, and the outermost of the rest. */
export function recordActivity(capture: Capture, connected: Wire[] = []): LineRecord {
  const narrow = capture.channels.filter(({ range = [0, 0] }) => Math.abs(range[0] - range[1]) < WIDEST_PORT);
  const others = outermostFirst(narrow)
    .slice(0, 4 * MASKS.length)
    .flatMap((channel) => wiresOf([channel]));
  const distinct = new Map<string, Wire>();
  for (const wire of [...connected, ...others]) {
    const key = `${wire.channel.signal}.${wire.bit}`;
    if (!distinct.has(key)) distinct.set(key, wire);
  }
  // A column of notes, or a fault further on in the file, must not hide the finding that this explains.
  return (
    record(capture, [...distinct.values()].slice(0, MASKS.length)) ?? record(capture, connected) ?? new LineRecord()
  );
}

function record(capture: Capture, wires: Wire[]): LineRecord | undefined {
  const lines = new LineRecord();
  const taps = wires.map((wire, at) => ({
    signal: wire.channel.signal,
    bit: wire.bit,
    pin: MASKS[at],
    name: nameOfWire(wire),
  }));
  let [count, before] = [0, 0];
  try {
    for (const { levels } of capture.samples(taps, 0)) {
      const changed = count === 0 ? -1 : levels ^ before;
      lines.set(taps.filter(({ pin }) => changed & pin).map(({ name, pin }) => [name, (levels & pin) !== 0]));
      before = levels;
      if (++count === MOST_SAMPLES) break;
    }
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  return lines;
}
