import type { Command } from 'commander';
import { Check, withoutHostResets } from '../stimulus/corners/check.ts';
import { checkFlagsFit, type InputCommand, inputArguments } from './check-flags.ts';
import { describeCheck } from './check-report.ts';
import type { FirmwareFlags } from './firmware.ts';
import { commandFor } from './input-kind.ts';
import type { Job } from './job.ts';
import { nameOf } from './read-input.ts';
import { shellWord } from './report.ts';
import { scriptJob } from './run.ts';
import { runJob } from './run-job.ts';

const JOBS: Record<InputCommand, (path: string, flags: FirmwareFlags) => Promise<Job>> = {
  run: scriptJob,
  replay: async (path, flags) => (await import('./replay.ts')).replayJob(path, flags),
  firmware: async (path, flags) => (await import('./firmware.ts')).firmwareJob(path, flags),
};

export async function check(path: string, flags: FirmwareFlags, command: Command): Promise<void> {
  const name = commandFor(path, flags.for !== undefined);
  checkFlagsFit(command, name, nameOf(path));
  const job = withoutHostResets(await JOBS[name](path, flags));
  const isStrict = flags.strict ?? false;

  const repeating = (repeat: string) => {
    const added = [...(job.options.corners ?? []), repeat].flatMap((corner) => ['--corner', corner]);
    const words = [name, ...inputArguments(command), ...added, '--vcd', `${repeat.replace(':', '-')}.vcd`];
    return `oled-rtl ${words.map(shellWord).join(' ')}`;
  };
  await runJob(job, flags, (run) => {
    const check = new Check(run);
    return {
      progress: check,
      steps: () => check.steps(),
      amend: (result) => check.judge(result, isStrict),
      describe: (ordinary, draw) => describeCheck(check, { isStrict, ordinary, draw, commandFor: repeating }),
    };
  });
}
