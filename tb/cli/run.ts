import type { BenchOptions } from '../bench/options.ts';
import { LIMITS } from '../input/limits.ts';
import { parseScript } from '../stimulus/script/parse-script.ts';
import { readSetup } from '../stimulus/script/read-setup.ts';
import { ScriptRunner } from '../stimulus/script/script-runner.ts';
import { withSetupOf } from './after.ts';
import { benchOptionsOf } from './bench-options.ts';
import type { RunFlags } from './flags.ts';
import { type Job, runJob } from './job.ts';
import { nameOf, readText } from './read-input.ts';

export function scriptJob(path: string, flagged: BenchOptions, after?: string): Job {
  const file = nameOf(path);
  const text = readText(path, LIMITS.scriptBytes);
  const options = after === undefined ? flagged : withSetupOf(after, flagged, readSetup(text, file));
  const script = parseScript(text, { ...options, file });
  return {
    file,
    options: { ...options, ...script.setup },
    script: { text, options },
    start: (bench) => new ScriptRunner(script, bench),
  };
}

export async function jobOfRun(path: string, { after, ...flags }: RunFlags): Promise<Job> {
  return scriptJob(path, await benchOptionsOf(flags), after);
}

export async function run(path: string, flags: RunFlags): Promise<void> {
  await runJob(await jobOfRun(path, flags), flags);
}
