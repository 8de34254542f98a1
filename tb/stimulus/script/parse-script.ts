import { InputError } from '../../input/input-error.ts';
import { formatSize, LIMITS, limitError, lineLimitError } from '../../input/limits.ts';
import { atLine } from './at-line.ts';
import { checkScript } from './check-script.ts';
import { ACTIONS, KEYWORDS, SETUP } from './grammar.ts';
import { LineReader } from './line-reader.ts';
import { isSameSetting, type Script, SETUP_NAMES, type Setup } from './script.ts';
import { ScriptText } from './script-text.ts';

export interface ParseOptions extends Setup {
  /** For messages. */
  file?: string;
  maxTimeNs?: number;
}

const BARE_ARRAY = new RegExp(`^(?![\\s,;]*(${KEYWORDS.join('|')})\\b)[^"#{]*\\{`, 'i');

/** Reads and checks a script. The options override its set-up. A fault is an `InputError` with its line. */
export function parseScript(text: string, options: ParseOptions = {}): Script {
  const { file } = options;
  if (text.length > LIMITS.scriptBytes) throw limitError('the script', formatSize(LIMITS.scriptBytes), { file });
  const setup: Setup = {};
  const setupLines: Partial<Record<keyof Setup, number>> = {};
  const source = new ScriptText(text, file);
  const loops: { statement: number; line: number }[] = [];
  let firstTraffic: number | undefined;

  const takeSetup = (keyword: string, reader: LineReader, line: number) => {
    if (firstTraffic) throw new InputError(`${keyword} is set-up, and must come before line ${firstTraffic}`);
    const said = SETUP[keyword](reader, file);
    const [name] = Object.keys(said) as (keyof Setup)[];
    if (said.corners) said.corners = [...(setup.corners ?? []), ...said.corners];
    else if (name in setup && !isSameSetting(setup[name], said[name])) {
      throw new InputError(`${keyword} was already set otherwise at line ${setupLines[name]}`);
    }
    Object.assign(setup, said);
    setupLines[name] = line;
  };

  const takeLine = (written: string, line: number, start: number) => {
    if (written.length > LIMITS.lineLength) throw lineLimitError({});
    const reader = new LineReader(written);
    if (reader.isDone) return;
    if (BARE_ARRAY.test(written)) throw new InputError('to send this array, write cmd or data before it');
    const keyword = reader.choice('statement', KEYWORDS);
    if (keyword === 'end') {
      const loop = loops.pop();
      if (!loop) throw new InputError('this end has no repeat');
      source.endLoop(loop.statement);
    } else if (keyword in SETUP) {
      takeSetup(keyword, reader, line);
    } else {
      const { kind } = ACTIONS[keyword](reader);
      const statement = source.addStatement(start, line);
      if (kind !== 'pace' && kind !== 'wait') firstTraffic ??= line;
      if (kind === 'repeat' && loops.push({ statement, line }) > LIMITS.nesting) {
        throw limitError('the nesting of loops', `${LIMITS.nesting}`);
      }
    }
    reader.end();
  };

  source.forEachLine((written, line, start) => atLine(file, line, () => takeLine(written, line, start)));
  if (loops.length > 0) throw new InputError('this repeat has no end', { file, line: loops.at(-1)?.line });

  for (const name of ['module', ...SETUP_NAMES] as const) {
    if (options[name] === undefined) continue;
    Object.assign(setup, { [name]: options[name] });
    setupLines[name] = undefined;
  }
  const script = { file, setup, statements: source.block() };
  checkScript(script, setupLines, options.maxTimeNs ?? LIMITS.timeNs);
  return script;
}
