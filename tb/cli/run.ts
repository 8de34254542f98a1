import type { BenchOptions } from '../bench/options.ts';
import { LIMITS } from '../input/limits.ts';
import { parseScript } from '../stimulus/script/parse-script.ts';
import { ScriptRunner } from '../stimulus/script/script-runner.ts';
import { benchOptionsOf } from './bench-options.ts';
import type { RunFlags } from './flags.ts';
import { type Job, runJob } from './job.ts';
import { nameOf, readText } from './read-input.ts';

export function scriptJob(path: string, options: BenchOptions): Job {
  const file = nameOf(path);
  const text = readText(path, LIMITS.scriptBytes);
  const script = parseScript(text, { ...options, file });
  return {
    file,
    options: { ...options, ...script.setup },
    script: { text, options },
    start: (bench) => new ScriptRunner(script, bench),
  };
}

export async function run(path: string, flags: RunFlags): Promise<void> {
  await runJob(scriptJob(path, await benchOptionsOf(flags)), flags);
}
