import { scriptInput } from '../stimulus/script/script-input.ts';
import { flaggedOptions, preludeOf } from './bench-options.ts';
import type { FirmwareFlags } from './firmware.ts';
import type { RunFlags } from './flags.ts';
import type { FileCommand } from './input-kind.ts';
import type { Job } from './job.ts';
import { readScript } from './read-input.ts';
import { runJob } from './run-job.ts';

async function scriptJob(path: string, flags: RunFlags): Promise<Job> {
  const options = await flaggedOptions(flags);
  const [source, after] = [readScript(path), preludeOf(flags)];
  return { ...scriptInput(source, options, after), file: source.file, script: { text: source.text, options, after } };
}

/** Those with heavy libraries are loaded only when they are used. */
export const JOBS: Record<FileCommand, (path: string, flags: FirmwareFlags) => Promise<Job>> = {
  run: scriptJob,
  replay: async (path, flags) => (await import('./replay.ts')).replayJob(path, flags),
  firmware: async (path, flags) => (await import('./firmware.ts')).firmwareJob(path, flags),
};

export const runAs = (name: FileCommand) => async (path: string, flags: FirmwareFlags) =>
  runJob(await JOBS[name](path, flags), flags);
