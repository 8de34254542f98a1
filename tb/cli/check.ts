import type { Command } from 'commander';
import { resetsHost } from '../board/corners.ts';
import { Check } from '../stimulus/corners/check.ts';
import type { HostKind } from '../stimulus/corners/input.ts';
import { checkFlagsFit, type InputCommand, inputArguments } from './check-flags.ts';
import { describeCheck } from './check-report.ts';
import type { FirmwareFlags } from './firmware.ts';
import { commandFor } from './input-kind.ts';
import { type Job, type PostRun, runJob } from './job.ts';
import { nameOf } from './read-input.ts';
import { shellWord } from './report.ts';
import { jobOfRun } from './run.ts';
import { SerialPrinter } from './serial-printer.ts';

const JOBS: Record<InputCommand, (path: string, flags: FirmwareFlags) => Promise<Job & { close?(): void }>> = {
  run: jobOfRun,
  replay: async (path, flags) => (await import('./replay.ts')).replayJob(path, flags),
  firmware: async (path, flags) => (await import('./firmware.ts')).firmwareJob(path, flags, new SerialPrinter(flags)),
};

export async function check(path: string, flags: FirmwareFlags, command: Command): Promise<void> {
  const name = commandFor(path, flags.for !== undefined);
  checkFlagsFit(command, name, nameOf(path));
  const job = await JOBS[name](path, flags);
  // The check makes its own resets of the host.
  const corners = job.options.corners?.filter((corner) => !resetsHost(corner)) ?? [];
  const options = { ...job.options, corners };
  const host: HostKind = name === 'run' ? 'script' : name === 'replay' && !flags.after ? 'recording' : 'program';
  const isStrict = flags.strict ?? false;

  const repeating = (repeat: string) => {
    const added = [...corners, repeat].flatMap((corner) => ['--corner', corner]);
    const words = [name, ...inputArguments(command), ...added, '--vcd', `${repeat.replace(':', '-')}.vcd`];
    return `oled-rtl ${words.map(shellWord).join(' ')}`;
  };
  const postRun: PostRun = (bench, play) => {
    const check = new Check({ options, host, play }, bench);
    return {
      progress: check,
      steps: () => check.steps(),
      amend: (result) => ({ ...result, ok: result.ok && check.passes(isStrict), corners: check.corners }),
      describe: (ordinary, draw) => describeCheck(check, { isStrict, ordinary, draw, commandFor: repeating }),
    };
  };
  try {
    await runJob({ ...job, options }, flags, postRun);
  } finally {
    job.close?.();
  }
}
