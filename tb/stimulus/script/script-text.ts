import { onSingleLines } from './c-syntax.ts';
import { ACTIONS, KEYWORDS } from './grammar.ts';
import { LineReader } from './line-reader.ts';
import type { Statement } from './script.ts';

/** A block with more text than this is read again each time it is run, since parsed it takes many times the memory. */
const KEPT_CHARACTERS = 2 ** 18;
const REST_OF_LINE = /[^\r\n]*/y;

/** The text of a script, and where its statements stand in it. */
export class ScriptText {
  private readonly text: string;
  /** By statement: where its line starts, and the line's number. */
  private readonly starts: number[] = [];
  private readonly lines: number[] = [];
  /** By `repeat`: the statement that follows its `end`. */
  private readonly loopEnds = new Map<number, number>();

  constructor(text: string, file?: string) {
    this.text = onSingleLines(text.replace(/^\uFEFF/, '').normalize(), file);
  }

  forEachLine(take: (source: string, line: number, start: number) => void): void {
    for (let start = 0, line = 1; start < this.text.length; line++) {
      const source = this.lineFrom(start);
      take(source, line, start);
      start += source.length + (this.text.startsWith('\r\n', start + source.length) ? 2 : 1);
    }
  }

  /** Notes the place of the next statement, and returns its number. */
  addStatement(start: number, line: number): number {
    this.lines.push(line);
    return this.starts.push(start) - 1;
  }

  endLoop(repeat: number): void {
    this.loopEnds.set(repeat, this.starts.length);
  }

  block(first = 0, end = this.starts.length): Iterable<Statement> {
    const length = (this.starts[end] ?? this.text.length) - (this.starts[first] ?? this.text.length);
    return length > KEPT_CHARACTERS ? { [Symbol.iterator]: () => this.read(first, end) } : [...this.read(first, end)];
  }

  private *read(first: number, end: number): Generator<Statement> {
    for (let at = first; at < end; at = this.loopEnds.get(at) ?? at + 1) {
      const reader = new LineReader(this.lineFrom(this.starts[at]));
      const statement = ACTIONS[reader.choice('statement', KEYWORDS)](reader) as Statement;
      statement.line = this.lines[at];
      if (statement.kind === 'repeat') statement.body = this.block(at + 1, this.loopEnds.get(at));
      yield statement;
    }
  }

  private lineFrom(start: number): string {
    REST_OF_LINE.lastIndex = start;
    return REST_OF_LINE.exec(this.text)?.[0] ?? '';
  }
}
