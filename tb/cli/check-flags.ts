/** `check` has the flags of `run`, `replay`, `firmware` and `exec`, and holds each input to those of its own command. */
import { type Command, Option } from 'commander';
import { InputError } from '../input/input-error.ts';

const INPUT_COMMANDS = ['run', 'replay', 'firmware', 'exec'] as const;
export type InputCommand = (typeof INPUT_COMMANDS)[number];

const INPUT_NAMES = { run: 'a script', replay: 'a capture', firmware: 'firmware', exec: 'a program' };
/** These choose outputs and verdicts, and have no part in repeating a failure. */
const NOT_REPEATED =
  /^--(json|log|html|png|gif|live|color|vcd|fst|trace|from|to|script|screens|expect|strict|fail-on|corner)$/;

const flagsOf = (check: Command, name: InputCommand) =>
  check.parent?.commands.find((command) => command.name() === name)?.options ?? [];
const named = (options: readonly Option[], long?: string) => options.find((option) => option.long === long);

export function withInputFlags(check: Command): Command {
  for (const name of INPUT_COMMANDS) {
    for (const option of flagsOf(check, name).filter(({ long }) => !named(check.options, long))) {
      const users = INPUT_COMMANDS.filter((user) => named(flagsOf(check, user), option.long));
      const heading = `For ${users.map((user) => INPUT_NAMES[user]).join(' or ')}:`;
      const helpGroupHeading = users.length < INPUT_COMMANDS.length ? heading : option.helpGroupHeading;
      check.addOption(Object.assign(new Option(option.flags), option, { mandatory: false, helpGroupHeading }));
    }
  }
  return check;
}

export function checkFlagsFit(check: Command, name: InputCommand, file: string): void {
  for (const option of check.options) {
    const own = named(flagsOf(check, name), option.long);
    const isGiven = check.getOptionValueSource(option.attributeName()) === 'cli';
    if (isGiven && !own) throw new InputError(`it is ${INPUT_NAMES[name]}, so ${option.long} does not apply`, { file });
    if (!isGiven && own?.mandatory) throw new InputError(`it is ${INPUT_NAMES[name]}, so give ${own.flags}`, { file });
  }
}

/** The arguments before any `--` that describe the input and the module, as they were typed. */
export function inputArguments(check: Command): string[] {
  const typed = check.parent?.args.slice(1) ?? [];
  const kept: string[] = [];
  while (typed.length > 0 && typed[0] !== '--') {
    const [long, value] = typed[0].split('=');
    const words = typed.splice(0, named(check.options, long)?.required && value === undefined ? 2 : 1);
    if (!NOT_REPEATED.test(long)) kept.push(...words);
  }
  return kept;
}

/** The words after `--`, if it was typed. */
export function afterDashes(check: Command): string[] {
  const typed = check.parent?.args ?? [];
  return typed.includes('--') ? typed.slice(typed.indexOf('--') + 1) : [];
}
