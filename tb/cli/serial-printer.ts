import { printable } from '../input/input-error.ts';
import type { RunFlags } from './flags.ts';
import { reportStream } from './streams.ts';

const NEWLINE = 0x0a;
const LONGEST_LINE = 4096;

/** Prints what firmware sends on its serial port, a line at a time. */
export class SerialPrinter {
  private readonly stream: NodeJS.WriteStream;
  private line: number[] = [];
  /** The lines that wait for the end of the run, because `--live` is drawing on the same screen. */
  private readonly held?: string[];

  constructor(flags: RunFlags) {
    this.stream = reportStream(flags);
    this.held = flags.live ? [] : undefined;
  }

  readonly add = (byte: number): void => {
    if (byte === NEWLINE || this.line.push(byte) === LONGEST_LINE) this.endLine();
  };

  end(): void {
    if (this.line.length > 0) this.endLine();
    if (this.held) this.stream.write(this.held.splice(0).join(''));
  }

  private endLine(): void {
    const text = Buffer.from(this.line)
      .toString()
      .replace(/^\r+|\r+$/g, '');
    const shown = `${text.split('\t').map(printable).join('\t')}\n`;
    this.line = [];
    if (this.held) this.held.push(shown);
    else this.stream.write(shown);
  }
}
