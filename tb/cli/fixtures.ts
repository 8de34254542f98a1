import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { filesRead } from '../input/files/node.ts';
import type { RunResult } from '../stimulus/run.ts';
import { EXIT } from './exit.ts';
import { execute } from './program.ts';

/** A folder that lasts for one test, with these files in it. Returns the path of a name there. */
export function scratchFolder(files: Record<string, string | Uint8Array> = {}): (name?: string) => string {
  const folder = mkdtempSync(join(tmpdir(), 'oled-rtl-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  return (name = '') => join(folder, name);
}

/** Runs the command line in this process. */
export async function oledRtl(...args: string[]): Promise<{ status: number; out: string; err: string }> {
  const printed = { out: '', err: '' };
  const into = (stream: 'out' | 'err', ending: string) => (text: unknown) => {
    printed[stream] += text + ending;
    return true;
  };
  const spies = [
    vi.spyOn(console, 'log').mockImplementation(into('out', '\n')),
    vi.spyOn(console, 'error').mockImplementation(into('err', '\n')),
    vi.spyOn(process.stdout, 'write').mockImplementation(into('out', '')),
    vi.spyOn(process.stderr, 'write').mockImplementation(into('err', '')),
  ];
  filesRead.clear();
  try {
    await execute(args);
    return { status: Number(process.exitCode ?? 0), ...printed };
  } finally {
    for (const spy of spies) spy.mockRestore();
    process.exitCode = undefined;
  }
}

/** The result of a run with `--json`. Unusable input is thrown, with the message that the user gets. */
export async function resultOf(...args: string[]): Promise<RunResult> {
  const { status, out, err } = await oledRtl(...args, '--json');
  if (status === EXIT.unusable) throw new Error(err);
  return JSON.parse(out);
}
