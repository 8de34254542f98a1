import type { Command } from 'commander';
import { InputError } from '../input/input-error.ts';
import { shellWord } from '../input/shell-word.ts';
import { Check, type CornerResult, withoutHostResets } from '../stimulus/corners/check.ts';
import { afterDashes, checkFlagsFit, inputArguments } from './check-flags.ts';
import { describeCheck } from './check-report.ts';
import type { FirmwareFlags } from './firmware.ts';
import { commandFor, isProgram } from './input-kind.ts';
import { nameOf } from './read-input.ts';
import { JOBS } from './run.ts';
import { runJob } from './run-job.ts';

export async function check(words: string[], flags: FirmwareFlags, command: Command): Promise<void> {
  const dashed = afterDashes(command);
  if (words.length > 1 && words.length > dashed.length) {
    throw new InputError('check takes one file, or else a program and its arguments after --');
  }
  const [path] = words;
  const name = isProgram(dashed) ? 'exec' : commandFor(path, flags.for !== undefined);
  checkFlagsFit(command, name, nameOf(path));
  const input = name === 'exec' ? (await import('./exec.ts')).programJob(words, flags) : JOBS[name](path, flags);
  const job = withoutHostResets(await input);
  const isStrict = flags.strict ?? false;

  const repeating = ({ repeat = '', missed }: CornerResult) => {
    const corners = [...(job.options.corners ?? []), repeat].flatMap((corner) => ['--corner', corner]);
    const outputs = [...(missed ? ['--screens'] : []), '--vcd', `${repeat.replace(/[:,]/, '-')}.vcd`];
    const rest = dashed.length > 0 ? ['--', ...dashed] : [];
    return `oled-rtl ${[name, ...inputArguments(command), ...corners, ...outputs, ...rest].map(shellWord).join(' ')}`;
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
