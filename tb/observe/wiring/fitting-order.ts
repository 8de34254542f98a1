/** Finds the pin order that a driver's writes to a backpack were made for. Its text plays no part. */
import type { PinOrder } from '../../board/backpack-order.ts';
import { PIN } from '../../board/pins.ts';
import {
  changesOf,
  countOddRuns,
  countTidyStrobes,
  type Lines,
  linesAround,
  most,
  PORT,
  strobesOf,
  sum,
} from './port-lines.ts';

const HALVES = [0x0f, 0xf0];
const DATA_PINS = [PIN.d4, PIN.d5, PIN.d6, PIN.d7];
/** Function Set, Display On, Entry Mode Set, Clear and Home, as masks and values. Together they place every data pin. */
const START_UP = [
  [0xfc, 0x28],
  [0xfc, 0x0c],
  [0xff, 0x06],
  [0xff, 0x01],
  [0xff, 0x02],
];
/** The nibble that selects four bits, and those that drivers send before it to bring the chip in step. */
const [FOUR_BITS, PREAMBLE] = [2, [0, 3, 8]];
/** So many are a sign. One command may be right by chance under a wrong order, and one odd run a lost nibble. */
const FEWEST = { tidyStrobes: 8, oddRuns: 3, commands: 3, moreCommands: 2 };
const LONGEST_START_UP = 120;

/** `words` are the port's levels after each change. There is no result if nothing fits better than `order`. */
export function fittingOrder(words: number[], order: PinOrder): PinOrder | undefined {
  const given = linesOf(order);
  const e = most([given.e, ...PORT], (line) => countTidyStrobes(words, line));
  if (countTidyStrobes(words, e) < FEWEST.tidyStrobes) return undefined;
  const strobes = strobesOf(words, e);
  const oddRunsOf = (line: number) => countOddRuns(strobes, line);
  const others = PORT.filter((line) => line !== e);
  const isMoved =
    e !== given.e ||
    (given.data.some((line) => oddRunsOf(line) === 0) &&
      others.some((line) => !given.data.includes(line) && oddRunsOf(line) >= FEWEST.oddRuns));

  // Without a start-up, as in a recording that begins late, data on other lines is taken to run upwards.
  const choices = [...(isMoved ? [] : [given.data]), ...dataLinesAmong(others, oddRunsOf)];
  const readings = choices.map((data) => linesAround(data, e, strobes, given));
  const [plain] = readings;
  const shuffles = readings.flatMap((lines) => arrangements(lines.data).map((data) => ({ ...lines, data })));
  const best = most(shuffles, (lines) => countFromPowerOn(strobes, lines));
  const commands = countFromPowerOn(strobes, best);
  if (isMoved) return orderOf(commands >= FEWEST.commands ? best : plain);
  // To doubt lines that move as they should takes one more.
  if (commands <= FEWEST.commands) return undefined;

  // A host that is a nibble out of step has another fault.
  const asGiven = Math.max(...[0, 1].map((first) => countStartUp(writesOf(strobes, plain).slice(first), plain)));
  const lacksRs = !strobes.some((word) => word & given.rs);
  const hasOtherRs = changesOf(strobes, plain.rs).length > (plain.rs === given.rw ? 0 : 1);
  return commands >= asGiven + FEWEST.moreCommands || (lacksRs && hasOtherRs) ? orderOf(best) : undefined;
}

/** The four with the most of that sign. A short run may leave several choices, so half of the port comes first, and then a row. */
function dataLinesAmong(lines: number[], signOf: (line: number) => number): number[][] {
  const subsets = lines.reduce<number[][]>((sets, line) => sets.flatMap((set) => [set, [...set, line]]), [[]]);
  const fours = subsets.filter((set) => set.length === 4).map((data) => ({ data, sign: sum(data.map(signOf)) }));
  const best = most(fours, ({ sign }) => sign).sign;
  const spread = (data: number[]) => (HALVES.includes(sum(data)) ? 0 : data[3] / data[0]);
  return fours
    .flatMap(({ data, sign }) => (sign === best ? [data] : []))
    .sort((one, other) => spread(one) - spread(other));
}

function arrangements(lines: number[]): number[][] {
  if (lines.length === 0) return [[]];
  return lines.flatMap((first, at) => arrangements(lines.toSpliced(at, 1)).map((rest) => [first, ...rest]));
}

const writesOf = (strobes: number[], { rw }: Lines) =>
  strobes.filter((word) => !(word & rw)).slice(0, LONGEST_START_UP);
const nibbleOf = (word: number, { data }: Lines) => sum(data.map((line, bit) => (word & line ? 1 << bit : 0)));

/** How many commands of a start-up these pairs of nibbles hold. */
function countStartUp(writes: number[], lines: Lines): number {
  const bytes = writes.flatMap((low, at) => {
    const high = writes[at - 1];
    return at % 2 === 0 || (high | low) & lines.rs ? [] : (nibbleOf(high, lines) << 4) | nibbleOf(low, lines);
  });
  return START_UP.filter(([mask, value]) => bytes.some((byte) => (byte & mask) === value)).length;
}

/** The same for a chip that starts in 8-bit mode. */
function countFromPowerOn(strobes: number[], lines: Lines): number {
  const writes = writesOf(strobes, lines);
  const lone = writes.findIndex((word) => !PREAMBLE.includes(nibbleOf(word, lines)));
  return lone >= 0 && nibbleOf(writes[lone], lines) === FOUR_BITS ? countStartUp(writes.slice(lone + 1), lines) : 0;
}

function linesOf(order: PinOrder): Lines {
  const lineOf = (pin: number) => PORT[order.indexOf(pin)] ?? 0;
  return { data: DATA_PINS.map(lineOf), rs: lineOf(PIN.rs), rw: lineOf(PIN.rw), e: lineOf(PIN.e) };
}

function orderOf({ data, rs, rw, e }: Lines): PinOrder {
  const pins = [...DATA_PINS, PIN.rs, PIN.rw, PIN.e];
  return PORT.map((line) => pins[[...data, rs, rw, e].indexOf(line)] ?? 0);
}
