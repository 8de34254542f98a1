import type { Command } from 'commander';
import { Check, withoutHostResets } from '../stimulus/corners/check.ts';
import { checkFlagsFit, inputArguments } from './check-flags.ts';
import { describeCheck } from './check-report.ts';
import type { FirmwareFlags } from './firmware.ts';
import { commandFor } from './input-kind.ts';
import { nameOf } from './read-input.ts';
import { shellWord } from './report.ts';
import { JOBS } from './run.ts';
import { runJob } from './run-job.ts';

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
