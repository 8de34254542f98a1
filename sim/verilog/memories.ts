import type { Memory } from '../hdl/netlist.ts';
import { literal, range } from './expressions.ts';
import type { Scope } from './scope.ts';
import { SPACE, separated, words, wrap } from './text.ts';

/** Yosys takes a time that grows with the square of an `initial` block's length. */
const WORDS_PER_BLOCK = 32;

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
    const loop = `initial for (${at} = 0; ${at} < ${entries.length}; ${at} = ${at} + 1)`;
    return [array, wrap(1, `integer ${at};`), wrap(1, loop, SPACE, `${name}[${at}] = ${literal(entries[0], width)};`)];
  }
  if (save) {
    const lines = entries.map((entry) => `${entry.toString(16).padStart(Math.ceil(width / 4), '0')}\n`);
    return [array, wrap(1, `initial $readmemh("${save(lines.join(''))}", ${name});`)];
  }
  const fills = entries.map((entry, at) => `${name}[${at}] = ${literal(entry, width, 16)};`);
  const blocks = Array.from({ length: Math.ceil(fills.length / WORDS_PER_BLOCK) }, (_, block) => {
    const some = fills.slice(block * WORDS_PER_BLOCK, (block + 1) * WORDS_PER_BLOCK);
    return [wrap(1, 'initial begin'), `    ${wrap(0, ...separated(some, SPACE))}`, wrap(1, 'end')];
  });
  return [array, ...blocks.flat()];
}
