import { spelled } from '../../board/chips/modules.ts';
import { atLine } from './at-line.ts';
import { onSingleLines } from './c-syntax.ts';
import { SETUP } from './grammar.ts';
import { LineReader } from './line-reader.ts';
import type { ScriptFile, Setup } from './script.ts';

/** A script's set-up statements alone, for a run whose bench two inputs describe. `parseScript` checks the rest. */
export function readSetup({ file, text: written }: ScriptFile): Setup {
  const text = onSingleLines(written, file);
  const setup: Setup = {};
  const statements = new RegExp(`^[^\\S\\n]*(${Object.keys(SETUP).join('|')})[^\\S\\n](.*)`, 'gim');
  let [line, counted] = [1, 0];
  for (const { 1: keyword, 2: rest, index } of text.matchAll(statements)) {
    for (; counted < index; counted++) if (text[counted] === '\n') line++;
    const said = atLine(file, line, () => SETUP[keyword.toLowerCase()](new LineReader(rest), file));
    Object.assign(setup, said, said.corners && { corners: [...(setup.corners ?? []), ...said.corners] });
  }
  return setup;
}

/** The text of a script that needs no other file: a module file's contents stand in place of its path. */
export function selfContained(script: ScriptFile): string {
  const { module } = readSetup(script);
  if (typeof module !== 'object') return script.text;
  const path = /^([^\S\n]*module[^\S\n]+)[^#{\s].*?(?=[^\S\n]*(#|\/[/*]|$))/gim;
  return script.text.replace(path, (_, keyword) => keyword + spelled(module));
}
