import { InputError, quote } from './input-error.ts';

/** The choice that `word` names, in any letter case; else an error that suggests the nearest. */
export function choose<Choice extends string>(kind: string, word: string, choices: readonly Choice[]): Choice {
  if (choices.includes(word as Choice)) return word as Choice;
  const wanted = word.toLowerCase();
  const found = choices.find((choice) => choice.toLowerCase() === wanted);
  if (found) return found;
  throw new InputError(`unknown ${kind} ${quote(word)}; ${hintFor(word, choices)}`);
}

export function hintFor(word: string, choices: readonly string[]): string {
  const nearest = nearestTo(word, choices);
  return nearest === undefined ? `use one of ${choices.join(', ')}` : `did you mean ${nearest}?`;
}

/** The choice that `word` is a slip for, if any. */
export function nearestTo(word: string, choices: readonly string[]): string | undefined {
  const distances = choices.map((choice) => editDistance(word.toLowerCase().slice(0, 40), choice.toLowerCase()));
  const least = Math.min(...distances);
  return least <= Math.ceil(word.length / 3) ? choices[distances.indexOf(least)] : undefined;
}

function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 0; row < from.length; row++) {
    const here = [row + 1];
    for (let column = 0; column < to.length; column++) {
      here.push(Math.min(here[column] + 1, above[column + 1] + 1, above[column] + Number(from[row] !== to[column])));
    }
    above = here;
  }
  return above[to.length];
}
