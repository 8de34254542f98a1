import { decodeChunks } from '../../input/decode-text.ts';
import { InputError } from '../../input/input-error.ts';
import { LIMITS, lineLimitError } from '../../input/limits.ts';
import { chunksOf, type Source } from './capture.ts';

const SPACE = 32;
const NEWLINE = 10;

/** Walks through a text file by words or by lines. The current one is `text[start..end)`, so nothing is copied. */
export class TextScanner {
  /** A block of whole lines. */
  text = '';
  start = 0;
  end = 0;
  line = 1;
  private readonly chunks: Iterator<string>;
  private unfinishedLine = '';

  constructor(private readonly source: Source) {
    this.chunks = decodeChunks(chunksOf(source), source.name);
  }

  get current(): string {
    return this.text.slice(this.start, this.end);
  }

  /** Whether the scanner is at the end of a last line that lacks its line end, as in a file that was cut short. */
  get atBrokenEnd(): boolean {
    return this.end === this.text.length && !this.text.endsWith('\n');
  }

  nextWord(): boolean {
    do {
      const { text } = this;
      let at = this.end;
      for (; at < text.length && text.charCodeAt(at) <= SPACE; at++) if (text.charCodeAt(at) === NEWLINE) this.line++;
      this.start = at;
      while (at < text.length && text.charCodeAt(at) > SPACE) at++;
      this.end = at;
      if (at > this.start) return true;
    } while (this.nextBlock());
    return false;
  }

  /** Moves to the next line that is not empty. */
  nextLine(): boolean {
    do {
      const { text } = this;
      let at = this.end;
      for (; at < text.length && text.charCodeAt(at) === NEWLINE; at++) this.line++;
      const lineEnd = text.indexOf('\n', at);
      this.start = at;
      this.end = lineEnd < 0 ? text.length : lineEnd;
      if (this.end > at) return true;
    } while (this.nextBlock());
    return false;
  }

  get where(): InputError['where'] {
    return { file: this.source.name, line: this.line };
  }

  error(reason: string): InputError {
    return new InputError(reason, this.where);
  }

  private nextBlock(): boolean {
    let block = this.unfinishedLine;
    this.unfinishedLine = '';
    for (let chunk = this.chunks.next(); !chunk.done; chunk = this.chunks.next()) {
      const cut = chunk.value.lastIndexOf('\n') + 1;
      const firstLineLength = block.length + (cut ? chunk.value.indexOf('\n') : chunk.value.length);
      if (firstLineLength > LIMITS.lineLength) throw lineLimitError(this.where);
      // Joining gives a flat string, which scans twice as fast as the rope that `+` makes.
      block = [block, cut ? chunk.value.slice(0, cut) : chunk.value].join('');
      if (!cut) continue;
      this.unfinishedLine = chunk.value.slice(cut);
      break;
    }
    if (block === '') return false;
    this.text = block;
    this.start = this.end = 0;
    return true;
  }
}
