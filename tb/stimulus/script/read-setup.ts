import { atLine } from './at-line.ts';
import { SETUP } from './grammar.ts';
import { LineReader } from './line-reader.ts';
import type { ScriptFile, Setup } from './script.ts';

/** A script's set-up statements alone, for a run whose bench two inputs describe. `parseScript` checks the rest. */
export function readSetup({ file, text }: ScriptFile): Setup {
  const setup: Setup = {};
  const statements = new RegExp(`^[^\\S\\n]*(${Object.keys(SETUP).join('|')})[^\\S\\n](.*)`, 'gim');
  let [line, counted] = [1, 0];
  for (const { 1: keyword, 2: rest, index } of text.matchAll(statements)) {
    for (; counted < index; counted++) if (text[counted] === '\n') line++;
    const said = atLine(file, line, () => SETUP[keyword.toLowerCase()](new LineReader(rest)));
    Object.assign(setup, said, said.corners && { corners: [...(setup.corners ?? []), ...said.corners] });
  }
  return setup;
}
