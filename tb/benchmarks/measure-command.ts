import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Result } from '../bench/bench.ts';

const COMMAND = join(import.meta.dirname, '../../dist/oled-rtl.js');
const REPORT_USAGE = `data:text/javascript,process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))`;

/** Runs the built command in a process of its own. Seconds are of CPU time, on all threads, start-up included. */
export function measureCommand(...args: string[]): { result: Result; seconds: number; peakMb: number } {
  const child = spawnSync(process.execPath, ['--import', REPORT_USAGE, COMMAND, ...args, '--json'], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (child.status !== 0) throw new Error(`oled-rtl ${args.join(' ')} failed (is it built?):\n${child.stderr}`);
  const usage: NodeJS.ResourceUsage = JSON.parse(child.stderr);
  const seconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { result: JSON.parse(child.stdout), seconds, peakMb: usage.maxRSS / 1024 };
}

export function inScratchFolder<Outcome>(work: (folder: string) => Outcome): Outcome {
  const folder = mkdtempSync(join(tmpdir(), 'oled-rtl-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
