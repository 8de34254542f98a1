import type { RunFlags } from './flags.ts';
import { reportStream } from './streams.ts';

const BATCH_LINES = 256;

/** Prints `--log` as the run goes, in batches. */
export class LogPrinter {
  private readonly stream: NodeJS.WriteStream;
  private lines: string[] = [];

  constructor(flags: RunFlags) {
    this.stream = reportStream(flags);
  }

  readonly add = (line: string): void => {
    if (this.lines.length === 0) setImmediate(() => this.flush());
    if (this.lines.push(line) === BATCH_LINES) this.flush();
  };

  flush(): void {
    if (this.lines.length > 0) this.stream.write(`${this.lines.join('\n')}\n`);
    this.lines = [];
  }
}
