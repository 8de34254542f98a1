import { spawn } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { InputError, printable } from '../../../input/input-error.ts';

const MOST_PRINTED = 1 << 16;
const QUOTED_LINES = 12;

/** A tool has failed. Its own words, which may take several lines, follow the message. */
export class ToolError extends InputError {
  constructor(reason: string, printed: string) {
    super(reason);
    const lines = printed.split('\n').filter((line) => line.trim() !== '');
    this.message += lines
      .slice(0, QUOTED_LINES)
      .map((line) => `\n  ${printable(line.replaceAll('\t', ' '))}`)
      .join('');
  }
}

export function isInstalled(tool: string): boolean {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => {
    try {
      accessSync(join(folder, process.platform === 'win32' ? `${tool}.exe` : tool), constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

export interface ToolOptions {
  cwd?: string;
  /** The tool is ended if this file has not grown for so long. */
  watchdog?: { file: string; timeoutMs: number };
  signal?: AbortSignal;
}

export interface Outcome {
  ok: boolean;
  hung: boolean;
  printed: string;
}

/** Runs a program, with no shell. */
export function runTool(tool: string, args: string[], { cwd, watchdog, signal }: ToolOptions = {}): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const child = spawn(tool, args, { cwd, signal, killSignal: 'SIGKILL', stdio: ['ignore', 'pipe', 'pipe'] });
    let [printed, hung, size, grownMs] = ['', false, 0, Date.now()];
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        if (printed.length < MOST_PRINTED) printed += chunk;
      });
    }
    const check = ({ file, timeoutMs }: NonNullable<typeof watchdog>) => {
      const now = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
      if (now !== size) [size, grownMs] = [now, Date.now()];
      hung ||= Date.now() - grownMs > timeoutMs && child.kill('SIGKILL');
    };
    const timer = watchdog && setInterval(check, 250, watchdog);
    child.on('error', (error: NodeJS.ErrnoException) => {
      clearInterval(timer);
      reject(error.name === 'AbortError' ? error : new InputError(`cannot run ${tool}: ${error.code}`));
    });
    child.on('close', (status) => {
      clearInterval(timer);
      resolve({ ok: status === 0, hung, printed });
    });
  });
}
