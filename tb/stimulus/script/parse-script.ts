import { InputError } from '../../input/input-error.ts';
import { formatSize, LIMITS, limitError, lineLimitError } from '../../input/limits.ts';
import { atLine } from './at-line.ts';
import { checkScript } from './check-script.ts';
import { ACTIONS, SETUP } from './grammar.ts';
import { LineReader } from './line-reader.ts';
import type { Script, Setup, Statement } from './script.ts';

export interface ParseOptions extends Setup {
  /** For messages. */
  file?: string;
  maxTimeNs?: number;
}

const KEYWORDS = [...Object.keys(ACTIONS), ...Object.keys(SETUP), 'end'];

/** Reads and checks a script. The options override its set-up. A fault is an `InputError` with its line. */
export function parseScript(text: string, options: ParseOptions = {}): Script {
  const { file } = options;
  if (text.length > LIMITS.scriptBytes) throw limitError('the script', formatSize(LIMITS.scriptBytes), { file });
  const setup: Setup = {};
  const setupLines: Partial<Record<keyof Setup, number>> = {};
  const statements: Statement[] = [];
  const loops: Extract<Statement, { kind: 'repeat' }>[] = [];
  let firstTraffic: number | undefined;

  const takeSetup = (keyword: string, reader: LineReader, line: number) => {
    if (firstTraffic) throw new InputError(`${keyword} is set-up, and must come before line ${firstTraffic}`);
    const said = SETUP[keyword](reader);
    const [name] = Object.keys(said) as (keyof Setup)[];
    if (name in setup && setup[name] !== said[name]) {
      throw new InputError(`${keyword} was already set otherwise at line ${setupLines[name]}`);
    }
    Object.assign(setup, said);
    setupLines[name] = line;
  };

  const takeLine = (source: string, line: number) => {
    if (source.length > LIMITS.lineLength) throw lineLimitError({});
    const reader = new LineReader(source);
    if (reader.isDone) return;
    const keyword = reader.choice('statement', KEYWORDS);
    if (keyword === 'end') {
      if (!loops.pop()) throw new InputError('this end has no repeat');
    } else if (keyword in SETUP) {
      takeSetup(keyword, reader, line);
    } else {
      const statement = { ...ACTIONS[keyword](reader), line };
      (loops.at(-1)?.body ?? statements).push(statement);
      if (statement.kind !== 'pace' && statement.kind !== 'wait') firstTraffic ??= line;
      if (statement.kind === 'repeat' && loops.push(statement) > LIMITS.nesting) {
        throw limitError('the nesting of loops', `${LIMITS.nesting}`);
      }
    }
    reader.end();
  };

  const lines = text
    .replace(/^\uFEFF/, '')
    .normalize()
    .split(/\r\n?|\n/);
  for (const [index, source] of lines.entries()) atLine(file, index + 1, () => takeLine(source, index + 1));
  if (loops.length > 0) throw new InputError('this repeat has no end', { file, line: loops.at(-1)?.line });

  for (const name of ['module', 'bus', 'clockHz', 'address', 'io', 'backpack'] as const) {
    if (options[name] === undefined) continue;
    Object.assign(setup, { [name]: options[name] });
    setupLines[name] = undefined;
  }
  const script = { file, setup, statements };
  checkScript(script, setupLines, options.maxTimeNs ?? LIMITS.timeNs);
  return script;
}
