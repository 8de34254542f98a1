import { InputError, quote } from './input-error.ts';

/** The choice that `word` names, in any letter case; else an error that suggests the nearest. */
export function choose<Choice extends string>(kind: string, word: string, choices: readonly Choice[]): Choice {
  if (choices.includes(word as Choice)) return word as Choice;
  const wanted = word.toLowerCase();
  const found = choices.find((choice) => choice.toLowerCase() === wanted);
  if (found) return found;
  const distances = choices.map((choice) => editDistance(wanted.slice(0, 40), choice.toLowerCase()));
  const least = Math.min(...distances);
  const hint =
    least <= Math.ceil(wanted.length / 3)
      ? `did you mean ${choices[distances.indexOf(least)]}?`
      : `use one of ${choices.join(', ')}`;
  throw new InputError(`unknown ${kind} ${quote(word)}; ${hint}`);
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
