import type { RunFlags } from './flags.ts';

const BATCH_LINES = 256;

/** Prints `--log` as the run goes, in batches. It gives way to `--json` by going to standard error. */
export class LogPrinter {
  private readonly stream: NodeJS.WriteStream;
  private lines: string[] = [];

  constructor({ json }: RunFlags) {
    this.stream = json ? process.stderr : process.stdout;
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
