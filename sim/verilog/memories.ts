import type { Memory } from '../hdl/netlist.ts';
import { inGroups } from '../in-groups.ts';
import { literal, range } from './expressions.ts';
import type { Scope } from './scope.ts';
import { SPACE, separated, words, wrap } from './text.ts';

/** Verilator unrolls a shorter loop, and Yosys takes a time that grows with the square of a longer one. */
const WORDS_PER_LOOP = 128;
const DIGITS_PER_LINE = 64;

/** Stores the text of a `$readmemh` file, and returns the file's name. */
export type SaveData = (text: string) => string;

/** A memory and its contents at power-up. Without `save`, they stand in the module itself. */
export function memoryText(memory: Memory, scope: Scope, save?: SaveData): string[] {
  const { width, contents, domain } = memory;
  const name = scope.nameOf(memory);
  const array = wrap(1, words('reg', range(width), name, `[0:${contents.length - 1}];`));
  const entries = Array.from(contents, BigInt);

  if (domain && entries.every((entry) => entry === entries[0])) {
    const at = scope.invent(`${name}_at`);
    const loop = loopOver(at, entries.length);
    return [array, wrap(1, `integer ${at};`), wrap(1, loop, SPACE, `${name}[${at}] = ${literal(entries[0], width)};`)];
  }
  const digits = Math.ceil(width / 4);
  const hexWords = entries.map((entry) => entry.toString(16).padStart(digits, '0'));
  if (save) return [array, wrap(1, `initial $readmemh("${save(`${hexWords.join('\n')}\n`)}", ${name});`)];

  const at = scope.invent(`${name}_at`);
  const loops = inGroups(hexWords, WORDS_PER_LOOP).flatMap((run, count) => {
    const part = scope.invent(`${name.toUpperCase()}_${count}`);
    const lines = inGroups(run, Math.ceil(DIGITS_PER_LINE / digits)).map((line) => {
      return `${4 * digits * line.length}'h${line.join('').toUpperCase()}`;
    });
    const fill = `${name}[${count * WORDS_PER_LOOP} + ${at}] = ${part}[${4 * digits} * (${run.length - 1} - ${at}) +: ${width}];`;
    return [
      wrap(1, `localparam [${4 * digits * run.length - 1}:0] ${part} = {`, ...separated(lines, ',', SPACE), '};'),
      wrap(1, loopOver(at, run.length), SPACE, fill),
    ];
  });
  return [array, wrap(1, `integer ${at};`), ...loops];
}

const loopOver = (at: string, count: number) => `initial for (${at} = 0; ${at} < ${count}; ${at} = ${at} + 1)`;
