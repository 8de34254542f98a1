/** Finds the wiring of a parallel bus under which the strobes read most like a start-up and text. */
import type { BusName } from '../../board/pins.ts';
import { ENTRY_MODE, weightOf } from './likelihood.ts';
import { byName, type Guess, type Trace, wordsAtEdges } from './line-record.ts';

type Line = Trace['lines'][number];

const FEWEST_BYTES = 5;
const MOST_STROBES = 160;
const LEAST_LIKELIHOOD = 0.7;
/** RS, R/W and one line that is no part of the bus, beside the data. */
const MOST_OTHERS = 3;

export function guessParallel(trace: Trace): Guess | undefined {
  let best: Guess | undefined;
  const strobes = trace.lines.slice(0, MOST_OTHERS).map((line) => ({ strobe: line, ...pulsesOf(trace, line.mask) }));
  // Chip select may pulse as often as the strobe, but around it.
  for (const { strobe, restsHigh: is8080 } of strobes.sort((one, other) => one.changesWithin - other.changesWithin)) {
    // The first edge may only be the host setting its pins up.
    const cycles = wordsAtEdges(trace, strobe.mask, is8080 ? 'rise' : 'fall').slice(1);
    const varies = ({ mask }: Line) => cycles.some((word) => (word ^ cycles[cycles.length - 1]) & mask);
    const lines = trace.lines.filter(varies).sort(byName);
    for (const { rw, rs, data, ...rating } of readings(cycles, lines, is8080)) {
      if (rating.likelihood <= (best?.likelihood ?? LEAST_LIKELIHOOD)) continue;
      const control = is8080 ? { rw: strobe.name } : { ...(rw && { rw: rw.name }), e: strobe.name };
      const pins = Object.fromEntries(data.map(({ name }, bit) => [`d${8 - data.length + bit}`, name]));
      const bus = `${is8080 ? 8080 : 6800}-${data.length}` as BusName;
      best = { bus, map: { rs: rs.name, ...control, ...pins }, ...rating };
    }
    // A data line that is taken for the strobe gives a few bytes, which some order of the rest makes into text.
    if (best) break;
  }
  return best;
}

/** The other lines change between strobes. */
function pulsesOf({ words }: Trace, strobe: number): { restsHigh: boolean; changesWithin: number } {
  const between = words.filter((word, at) => at > 0 && !((word ^ words[at - 1]) & strobe));
  const whileHigh = between.filter((word) => word & strobe).length;
  return { restsHigh: whileHigh > between.length / 2, changesWithin: Math.min(whileHigh, between.length - whileHigh) };
}

function* readings(cycles: number[], lines: Line[], is8080: boolean) {
  for (const rw of is8080 ? [undefined] : [undefined, ...lines]) {
    const writes = cycles.filter((word) => !(word & (rw?.mask ?? 0))).slice(0, MOST_STROBES);
    for (const rs of lines.filter((line) => line !== rw)) {
      for (const data of dataOrders(lines.filter((line) => line !== rw && line !== rs))) {
        const rating = rate(writes, rs.mask, data);
        // The high nibbles of 8-bit text read as letters too, in pairs.
        const isHalfOfPort = data.length === 4 && lines.length >= 8;
        if (rating && (rating.hasStartUp || !isHalfOfPort)) yield { rw, rs, data, ...rating };
      }
    }
  }
}

/** A few lines may be in any order. Among more, as on a port that is written whole, the data runs up or down the pins. */
function dataOrders(lines: Line[]): Line[][] {
  if (lines.length < 4 + MOST_OTHERS) return arrangements(lines, 4);
  const runsOf = (length: number) => lines.slice(length - 1).map((_, at) => lines.slice(at, at + length));
  return lines.length > 8 + MOST_OTHERS ? [] : [8, 4].flatMap(runsOf).flatMap((run) => [run, run.toReversed()]);
}

function arrangements(lines: Line[], length: number): Line[][] {
  if (length === 0) return [[]];
  return lines.flatMap((first, at) => arrangements(lines.toSpliced(at, 1), length - 1).map((rest) => [first, ...rest]));
}

/** Lone nibbles come first on four lines, so the pairs may begin at either strobe. */
function rate(writes: number[], rs: number, data: Line[]) {
  const strobes = 8 / data.length;
  if (writes.length < FEWEST_BYTES * strobes || !writes.some((word) => word & rs)) return undefined;
  const values = writes.map((word) => data.reduce((value, { mask }, bit) => value | (word & mask ? 1 << bit : 0), 0));
  const pairings = Array.from({ length: strobes }, () => ({ sum: 0, usual: new Set<number>() }));
  for (let last = strobes - 1; last < writes.length; last++) {
    const first = last - strobes + 1;
    if ((writes[first] ^ writes[last]) & rs) continue;
    const byte = strobes === 1 ? values[last] : (values[first] << 4) | values[last];
    const weight = weightOf((writes[last] & rs) !== 0, byte);
    pairings[last % strobes].sum += weight;
    if (weight === 1) pairings[last % strobes].usual.add(byte);
  }
  // A few values that repeat, as in a picture, read well under many wirings.
  const sums = pairings.map(({ sum, usual }) => (usual.size < FEWEST_BYTES ? 0 : sum));
  const best = sums.indexOf(Math.max(...sums));
  return {
    likelihood: sums[best] / Math.floor(writes.length / strobes),
    hasStartUp: pairings[best].usual.has(ENTRY_MODE),
  };
}
