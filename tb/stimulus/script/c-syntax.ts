/** What users paste from their drivers: C's comments, arrays and numbers. */
import { InputError, quote } from '../../input/input-error.ts';
import { LIMITS } from '../../input/limits.ts';

/** The bound keeps a line that is over the limit from overflowing the matcher's stack. */
const stringOf = (opener: string, closers: string) =>
  String.raw`${opener}[^${closers}\\\r\n]*(?:\\[^\r\n][^${closers}\\\r\n]*){0,${LIMITS.lineLength / 2}}[${closers}]?`;
const LINE_END = /\r\n?|\n/g;
/** Strings and characters are matched only so that nothing within them is. */
const TOKEN = new RegExp(
  [
    ...[stringOf('"', '"'), stringOf('“', '”'), stringOf('„', '“”'), /'\\?.'/.source],
    ...[/(?:#|\/\/)[^\r\n]*/, /\/\*[\s\S]*?(?:\*\/|$)/, /(?:=\s*)?\{|\}/, LINE_END].map(({ source }) => source),
  ].join('|'),
  'g',
);

/** The same script without C's comments, and with each array on the line where it starts. No other line moves. */
export function onSingleLines(text: string, file?: string): string {
  if (!/\{|\/[/*]/.test(text)) return text;
  let [line, firstLine, depth] = [1, 1, 0];
  const joined = text.replace(TOKEN, (token) => {
    const isBlockComment = token.startsWith('/*');
    if (isBlockComment && !token.slice(2).endsWith('*/')) throw new InputError('this /* has no */', { file, line });
    line += token.match(LINE_END)?.length ?? 0;
    if (/^[={]/.test(token)) depth++;
    else if (token === '}') depth = Math.max(depth - 1, 0);
    else if (!/^[/\r\n]/.test(token) && !(token[0] === '#' && depth > 0)) return token;
    const kept = /^[={}]/.test(token) ? token.replace(/\s/g, '') : ' ';
    if (depth > 0 || !/[\r\n]/.test(token)) return kept;
    const lineEnds = '\n'.repeat(line - firstLine);
    firstLine = line;
    return lineEnds;
  });
  if (depth > 0) throw new InputError('this { has no }', { file, line: firstLine });
  return joined;
}

/** `B01010` is Arduino's. */
export const binaryValue = (word: string) =>
  /^(0b[01]+(['_][01]+)*|B[01]{4,8})$/i.test(word) ? Number.parseInt(word.replace(/[^01]/g, ''), 2) : Number.NaN;

/** An element of an array. */
export function cValue(word: string): number {
  if (/^'([ -&(-[\]-~]|\\['"\\])'$/.test(word)) return word.charCodeAt(word.length - 2);
  const number = word.replace(/u$/i, '');
  if (/^(0x[\da-f]+|0+[0-7]|0|[1-9]\d*)$/i.test(number)) return Number(number);
  const value = /^B[01]+$/.test(number) ? binaryValue(`0${number}`) : binaryValue(number);
  if (!Number.isNaN(value)) return value;
  throw new InputError(`in braces a number is written as in C, such as 0x2A, 0b101010 or 42, and not ${quote(word)}`);
}

const LONE_BIT = /(?<=[\s,;])0b([01])(?=[\s,;]|$)/i;

/** Outside braces, `0b0` and `0b1` are the hex bytes B0h and B1h, which their writer may not have meant. */
export function* hexLikeBinary(text: string, file?: string): Generator<{ line: number; remark: string }> {
  if (!/0b[01]\b/i.test(text)) return;
  for (const [index, written] of onSingleLines(text, file).split(LINE_END).entries()) {
    if (!/^\W*(cmd|data|i2c|spi|expect\W+read)\b/i.test(written)) continue;
    const [word, bit] = LONE_BIT.exec(written.replace(/\{[^}]*\}|#.*/g, ' ')) ?? [];
    if (word)
      yield {
        line: index + 1,
        remark: `${word} is read as the hex byte B${bit}; write 0${bit} or 0b0${bit} for the number ${bit}`,
      };
  }
}
