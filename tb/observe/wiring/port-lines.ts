/** Tells the lines of a backpack's port apart by how they move, whatever the bytes say. Each line is a mask. */

export interface Lines {
  /** D4 to D7. */
  data: number[];
  rs: number;
  /** 0 if it is tied low. */
  rw: number;
  e: number;
}

export const PORT = [0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80];
const AT_POWER_ON = 0xff;

export const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

/** Of equals, the first. */
export function most<Item>(items: Item[], measure: (item: Item) => number): Item {
  const sizes = items.map(measure);
  return items[sizes.indexOf(Math.max(...sizes))];
}

export const changesOf = (words: number[], line: number) =>
  [...words.keys()].filter((at) => at > 0 && (words[at] ^ words[at - 1]) & line);

const fallsOf = (words: number[], line: number) =>
  changesOf(words, line).flatMap((at) => (words[at] & line ? [] : at - 1));

/** The word at each fall of E, but for the fall with which a host sets the port up. */
export const strobesOf = (words: number[], e: number) =>
  fallsOf(words, e).flatMap((at) => (at === 0 && words[0] === AT_POWER_ON ? [] : words[at]));

/** The sign of E: it falls alone, on a new word, and no line has pulsed twice since it last did. */
export function countTidyStrobes(words: number[], e: number): number {
  return fallsOf(words, e).filter((at, index, falls) => {
    const since = words.slice(falls[index - 1] ?? at, at + 1);
    const isNew = since[0] !== words[at];
    return isNew && (words[at] ^ words[at + 1]) === e && PORT.every((line) => changesOf(since, line).length <= 2);
  }).length;
}

/** The sign of a data line. Any other keeps its level for whole bytes, and so for an even number of strobes. */
export const countOddRuns = (strobes: number[], line: number) =>
  changesOf(strobes, line).filter((at, index, changes) => index > 0 && (at - changes[index - 1]) % 2).length;

/** Of the three lines that are left, R/W is high only while the data pins are released, and RS is the busier other. */
export function linesAround(data: number[], e: number, strobes: number[], given: Lines): Lines {
  const released = sum(data);
  const left = PORT.filter((line) => !(line & (released | e)));
  const distance = (line: number, from: number) => Math.abs(Math.log2(line / from));
  const isGiven = (line: number, pin: 'rs' | 'rw') => e === given.e && line === given[pin];
  const isLowInWrites = (line: number) => strobes.every((word) => !(word & line) || (word & released) === released);
  const countChanges = (line: number) => changesOf(strobes, line).length;

  // Where their moves do not tell, the lines are placed as given, or as is usual: R/W between RS and E.
  const reads = left.find((line) => isLowInWrites(line) && countChanges(line) > 0);
  const rs = most(
    left.filter((line) => line !== reads),
    (line) => 4 * countChanges(line) + (isGiven(line, 'rs') ? 2 : Number(distance(line, e) === 2)),
  );
  const low = left.filter((line) => line !== rs && isLowInWrites(line));
  const rw = reads ?? most(low, (line) => (isGiven(line, 'rw') ? 0 : -distance(line, rs) - distance(line, e)));
  return { data, rs, rw: rw ?? 0, e };
}
