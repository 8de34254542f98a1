import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { createBench } from '../bench/bench.ts';
import { withFile } from '../input/files/node.ts';
import { InputError, printable } from '../input/input-error.ts';
import { benchOptionsOf } from './bench-options.ts';
import { boot } from './drives.ts';
import { EXIT } from './exit.ts';
import type { BenchFlags } from './flags.ts';
import { verdictOf } from './job.ts';
import { takeSteps } from './progress.ts';
import { describeDiagnostics, describeFailure, paint } from './report.ts';
import { scriptJob } from './run.ts';

/** Runs every script, also after one that fails or cannot be read. */
export async function test(paths: string[], flags: BenchFlags): Promise<void> {
  const options = await benchOptionsOf(flags);
  const statuses: number[] = [];
  for (const file of paths.flatMap(scriptsIn)) {
    let status = EXIT.unusable;
    let note = '';
    let details: string[] = [];
    try {
      const job = scriptJob(file, options);
      const bench = createBench(job.options);
      const drive = boot(job.start, bench);
      if (!(await takeSteps(drive.steps(), bench, true))) {
        process.exitCode = EXIT.interrupted;
        return;
      }
      const { ok, failures, diagnostics } = verdictOf(bench.finish(), drive.failures(), flags);
      status = ok ? EXIT.done : EXIT.failed;
      if (diagnostics.length > 0) note = ` (${[...new Set(diagnostics.map(({ code }) => code))].join(', ')})`;
      details = ok
        ? []
        : [...failures.map((failure) => describeFailure(failure, file)), ...describeDiagnostics(diagnostics, flags)];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.error(`oled-rtl: ${error.message}`);
    }
    statuses.push(status);
    const mark = status === EXIT.done ? paint().green('ok  ') : paint().red('FAIL');
    console.log(
      [`${mark} ${printable(file)}${paint().dim(note)}`, ...details.map((text) => text.replace(/^/gm, '     '))].join(
        '\n',
      ),
    );
  }
  const passed = statuses.filter((status) => status === EXIT.done).length;
  console.log(`${passed} passed, ${statuses.length - passed} failed`);
  process.exitCode = statuses.reduce((worst, status) => Math.max(worst, status));
}

function scriptsIn(path: string): string[] {
  const scripts = withFile(path, 'read', () => (statSync(path).isDirectory() ? search(path) : [path]));
  if (scripts.length === 0) throw new InputError('this folder holds no .oled script', { file: path });
  return scripts;
}

/** Links to folders are not followed, so a loop of them does no harm. */
function search(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : search(path);
    return /\.oled$/i.test(entry.name) ? [path] : [];
  });
}
