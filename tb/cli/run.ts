import { scriptInput } from '../stimulus/script/script-input.ts';
import { flaggedOptions, preludeOf } from './bench-options.ts';
import type { RunFlags } from './flags.ts';
import type { Job } from './job.ts';
import { readScript } from './read-input.ts';
import { runJob } from './run-job.ts';

export async function scriptJob(path: string, flags: RunFlags): Promise<Job> {
  const options = await flaggedOptions(flags);
  const [source, after] = [readScript(path), preludeOf(flags)];
  return { ...scriptInput(source, options, after), file: source.file, script: { text: source.text, options, after } };
}

export async function run(path: string, flags: RunFlags): Promise<void> {
  await runJob(await scriptJob(path, flags), flags);
}
