/** The standard streams: which of them takes what, and what happens if one fails. */
import { writeSync } from 'node:fs';
import { withFile } from '../input/files/node.ts';
import type { Output } from '../input/files/output-file.ts';
import { InputError } from '../input/input-error.ts';
import { EXIT } from './exit.ts';
import type { RunFlags } from './flags.ts';

export const DESCRIPTOR = { input: 0, output: 1, error: 2 };
export const STANDARD_OUTPUT = '-';
const NAME = '<stdout>';
const FILE_FLAGS = ['vcd', 'fst', 'html', 'png', 'gif', 'script'] as const;

/** The flags that want standard output for themselves. */
function claimsOnOutput(flags: RunFlags & { script?: string }): string[] {
  const files = FILE_FLAGS.filter((flag) => flags[flag] === STANDARD_OUTPUT).map((flag) => `--${flag} -`);
  return flags.json ? [...files, '--json'] : files;
}

export function checkClaimsOnOutput(flags: RunFlags): void {
  const [first, second] = claimsOnOutput(flags);
  if (second) throw new InputError(`${first} and ${second} cannot share standard output; name a file`);
}

/** Where all that is meant for the user's eyes goes. */
export const reportStream = (flags: RunFlags) => (claimsOnOutput(flags).length > 0 ? process.stderr : process.stdout);

/** Tries again for as long as a pipe or a terminal that does not block is not ready. */
export function whenReady<Result>(action: () => Result): Result {
  for (;;) {
    try {
      return action();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code;

/** A reader that has seen enough, such as `head`, is no fault. */
function raiseUnlessClosed(error: unknown): void {
  if (codeOf(error) === 'EPIPE') return;
  withFile(NAME, 'write', () => {
    throw error;
  });
}

/** It waits for its reader, where `process.stdout` would gather a whole VCD in memory. */
export function standardOutput(): Output {
  const write = (data: Uint8Array | string) => {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    try {
      for (let at = 0; at < bytes.length; ) at += whenReady(() => writeSync(DESCRIPTOR.output, bytes, at));
    } catch (error) {
      raiseUnlessClosed(error);
    }
  };
  return { name: NAME, isRegular: false, write, rewriteStart() {} };
}

/** A result that cannot be printed ends the command with one line and status 2, whatever the verdict was. */
export function watchStreams(): void {
  let failure: unknown;
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error) => {
    failure ??= error;
  });
  process.on('exit', () => {
    try {
      if (failure) raiseUnlessClosed(failure);
    } catch (error) {
      console.error(`oled-rtl: ${(error as Error).message}`);
      process.exitCode = EXIT.unusable;
    }
  });
}
