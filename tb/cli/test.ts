import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { withFile } from '../input/files/node.ts';
import { InputError, printable } from '../input/input-error.ts';
import { Run } from '../stimulus/run.ts';
import { parseScript } from '../stimulus/script/parse-script.ts';
import { inputOf } from '../stimulus/script/script-input.ts';
import { lacksTraffic } from '../stimulus/script/traffic.ts';
import { flaggedOptions } from './bench-options.ts';
import { EXIT } from './exit.ts';
import { type BenchFlags, failingSeverity } from './flags.ts';
import { type BoardSetup, tellIdleFlags } from './idle-flags.ts';
import { takeSteps } from './progress.ts';
import { readScript } from './read-input.ts';
import { describeDiagnostics, describeFailure, paint } from './report.ts';

/** Runs every script, also after one that fails or cannot be read. */
export async function test(paths: string[], flags: BenchFlags): Promise<void> {
  const options = await flaggedOptions(flags);
  const statuses: number[] = [];
  const setups: BoardSetup[] = [];
  for (const file of paths.flatMap(scriptsIn)) {
    let status = EXIT.unusable;
    let note = '';
    let details: string[] = [];
    try {
      const script = parseScript(readScript(file).text, { ...options, file });
      const run = new Run(inputOf(script, options), { failOn: failingSeverity(flags) });
      setups.push({ module: run.bench.board.module, bus: run.bench.board.bus });
      if (!(await takeSteps(run.steps(), run.bench, true))) {
        process.exitCode = EXIT.interrupted;
        return;
      }
      const { failures, diagnostics, ...result } = run.finish();
      const ok = result.ok && !lacksTraffic(script);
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
  tellIdleFlags(flags, setups);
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
