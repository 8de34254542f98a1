import { isGate, isNot } from './facts.ts';
import type { Word } from './words.ts';

const known = [new WeakMap<Word, Word[]>(), new WeakMap<Word, Word[]>()];

export const common = (some: Word[], others: Word[]) => some.filter((word) => others.includes(word));

/** One-bit words, each of which must have one particular value for `condition` to have `value`. Outermost first. */
export function necessaryFor(condition: Word, value: boolean): Word[] {
  const enables = known[Number(value)].get(condition) ?? [...new Set(find(condition, value))];
  known[Number(value)].set(condition, enables);
  return enables;
}

function find(condition: Word, value: boolean): Word[] {
  const { op, args } = condition;
  if (isNot(condition)) return necessaryFor(args[0], !value);
  if (isGate(condition)) {
    const [a, b] = args.map((arg) => necessaryFor(arg, value));
    return value === (op === 'and') ? [...a, ...b] : [...common(a, b), condition];
  }
  if (op !== 'eq' || args[1].op !== 'constant') return [condition];
  return [...(selecting(args[0], (result) => (result === args[1].value) === value) ?? []), condition];
}

/** What a tree of muxes needs in order to give a result that `suits`; undefined if it never does. */
function selecting(word: Word, suits: (result: number) => boolean, depth = 0): Word[] | undefined {
  if (word.op === 'constant') return suits(word.value) ? [] : undefined;
  if (word.op !== 'mux' || depth > 16) return [];
  const [select, ifSet, ifClear] = word.args;
  // Only the chain of a table is followed, so the search stays linear.
  const viaSet = ifSet.op === 'constant' && !suits(ifSet.value) ? undefined : necessaryFor(select, true);
  const viaClear = selecting(ifClear, suits, depth + 1);
  return viaSet && viaClear ? common(viaSet, viaClear) : (viaSet ?? viaClear);
}
