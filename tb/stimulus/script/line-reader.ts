import { choose } from '../../input/choose.ts';
import { hexByte } from '../../input/hex.ts';
import { InputError, quote } from '../../input/input-error.ts';
import { binaryValue, cValue } from './c-syntax.ts';
import type { Pieces } from './script.ts';

/** A word processor's quotes open a string too. Each maps to those that close it. */
const QUOTES: Record<string, string> = { '"': '"', '“': '”', '„': '“”' };
const SEPARATORS = /[\s,;]*/y;
const WORD = /[^\s,;#"“„{}]+/y;
/** It may begin with a declaration, as in `byte heart[8] = {`. */
const ARRAY_START = /(?:[\w\s*[\]]{0,200}=)?\{/y;
const ELEMENT = /[{}]|'\\?.'|[^\s,;{}]+/y;
const HEX = /^(?:0x([\da-f]+)|([\da-f]+)h?)$/i;

/** Takes one line of a script apart, from left to right. */
export class LineReader {
  private at = 0;

  constructor(private readonly line: string) {}

  /** Nothing is left but a comment. */
  get isDone(): boolean {
    this.match(SEPARATORS);
    return this.at === this.line.length || this.line[this.at] === '#';
  }

  end(): void {
    if (!this.isDone) throw new InputError(`unexpected ${quote(this.rest())} at the end of the statement`);
  }

  word(what: string): string {
    const word = this.isDone ? undefined : this.match(WORD);
    if (word) return word;
    throw new InputError(this.isDone ? `${what} is missing` : `${what} is needed in place of ${quote(this.rest())}`);
  }

  choice<Choice extends string>(kind: string, choices: readonly Choice[]): Choice {
    return choose(
      kind,
      this.word(`the ${kind} (${choices.slice(0, 4).join(', ')}${choices.length > 4 ? ', …' : ''})`),
      choices,
    );
  }

  /** Takes the next word if it is this one. */
  accept(keyword: string): boolean {
    return this.isAt(keyword) && Boolean(this.match(WORD));
  }

  /** All up to the comment, commas and spaces included. */
  phrase(what: string): string {
    const phrase = this.match(/[^#]*/y)?.trim();
    if (!phrase) throw new InputError(`${what} is missing`);
    return phrase;
  }

  decimal(what: string): number {
    const word = this.word(what);
    if (!/^\d+$/.test(word)) throw new InputError(`${what} must be a whole decimal number, not ${quote(word)}`);
    return Number(word);
  }

  hex(what: string, largest: number): number {
    const word = this.word(what);
    const [, prefixed, digits = prefixed] = HEX.exec(word) ?? [];
    const value = Number.parseInt(digits, 16);
    if (value <= largest) return value;
    if (binaryValue(word) <= largest) return binaryValue(word);
    const range = `hex from 0 to ${hexByte(largest)}`;
    const isShifted = largest === 0x7f && value <= 0xff;
    const hint = isShifted ? `; leave out the R/W bit, which gives ${hexByte(value >> 1)}` : '';
    throw new InputError(`${quote(word)} is not ${what}, which is ${range}${hint}`);
  }

  /** Hex or binary numbers, and C arrays, up to the end of the line or to the keyword `until`. */
  hexes(what: string, largest: number, fewest = 1, until?: string): number[] {
    const values: number[] = [];
    const hasArray = this.line.includes('{');
    while (!this.isDone || values.length < fewest) {
      if (until && this.isAt(until)) break;
      if (hasArray && this.match(ARRAY_START)) this.readArray(values, what, largest);
      else values.push(this.hex(what, largest));
    }
    return values;
  }

  string(): Pieces {
    const closers = this.isDone ? undefined : QUOTES[this.line[this.at]];
    if (!closers) throw new InputError('a string in double quotes is needed here');
    const pieces: Pieces = [];
    for (this.at++; ; ) {
      const piece = this.match(/\\x[\da-f]{2}|\\?./isuy);
      if (piece === undefined) throw new InputError('the string has no closing quote');
      if (closers.includes(piece)) return pieces;
      if (piece[0] !== '\\') pieces.push(piece);
      else if (piece.length === 4) pieces.push(Number.parseInt(piece.slice(2), 16));
      else if (/^\\["\\“”]$/.test(piece)) pieces.push(piece[1]);
      else
        throw new InputError(`${piece} is not an escape: use \\xNN for a code, \\" for a quote, \\\\ for a backslash`);
    }
  }

  /** From after the opening brace. The rows of an array of arrays follow each other. */
  private readArray(values: number[], what: string, largest: number): void {
    for (let depth = 1; depth > 0; ) {
      const element = this.isDone ? undefined : this.match(ELEMENT);
      if (!element) throw new InputError('this { has no }');
      if (element === '{') depth++;
      else if (element === '}') depth--;
      else if (cValue(element) <= largest) values.push(cValue(element));
      else throw new InputError(`${quote(element)} is not ${what}, which is at most ${largest}`);
    }
  }

  private isAt(keyword: string): boolean {
    if (this.isDone) return false;
    WORD.lastIndex = this.at;
    return WORD.exec(this.line)?.[0].toLowerCase() === keyword;
  }

  private rest(): string {
    return this.line.slice(this.at).trim();
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.line)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }
}
