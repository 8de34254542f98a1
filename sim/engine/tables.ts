/** Logic that follows from what stands still, and from at most one narrow register, is looked up, not worked out. */
import { type Action, rewritten, wordsOf } from './actions.ts';
import { Facts } from './facts.ts';
import type { Heap } from './heap.ts';
import type { Word, Words } from './words.ts';

const MOST_ENTRIES = 256;
/** Fewer operations than this cost no more than a look-up. */
const FEWEST_OPERATIONS = 4;

/** The value of `word` at `place`, or from there on for each value of `slot`. It must be filled anew for each run. */
export interface Table {
  word: Word;
  slot?: Word;
  place: number;
}

export function tabulate(
  edges: Action[][],
  changing: bigint,
  w: Words,
  heap: Heap,
): { edges: Action[][]; tables: Table[] } {
  const tables: Table[] = [];
  const reached = new Set(wordsOf(edges.flat()));
  for (const word of reached) {
    const slot = onlyRegisterOf(word, changing);
    const isWorthIt = word.support & changing ? slot !== undefined : word.args.length > 0;
    if (isWorthIt) tables.push({ word, slot, place: heap.reserve((slot?.mask ?? 0) + 1) });
    else for (const arg of word.args) reached.add(arg);
  }
  // Even a lone value goes to memory: from a local, V8 would work it out again inside the loop.
  const lookUp = ({ word, slot, place }: Table) =>
    slot ? w.ram(place, slot, word.mask, 0n) : w.slot(place, word.mask, 0n);
  const facts = new Facts(w, new Map(tables.map((table) => [table.word, lookUp(table)])), -1n);
  return { edges: edges.map((actions) => rewritten(actions, (word) => facts.simplify(word))), tables };
}

/** The one thing that changes under a word, if that is a narrow register and the logic between them is large. */
function onlyRegisterOf(word: Word, changing: bigint): Word | undefined {
  const support = word.support & changing;
  if (support & (support - 1n)) return undefined;
  const parts = new Set([word]);
  for (const { args } of parts) for (const arg of args) if (arg.support & changing) parts.add(arg);
  const isNarrow = ({ op, mask }: Word) => op === 'slot' && mask >>> 0 < MOST_ENTRIES;
  return parts.size > FEWEST_OPERATIONS ? [...parts].find(isNarrow) : undefined;
}
