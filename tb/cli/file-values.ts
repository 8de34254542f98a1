import type { Command } from 'commander';
import { InputError, quote } from '../input/input-error.ts';

/** In `--vcd --json` the name was forgotten, but the parser takes the next word for it. */
export function checkFileValues(command: Command): void {
  for (const option of command.options.filter(({ flags }) => /<(file|dir|script)>/.test(flags))) {
    const values = [command.getOptionValue(option.attributeName())].flat();
    const flag = values.find((value) => typeof value === 'string' && /^(--|-h$)/.test(value));
    if (flag === undefined) continue;
    throw new InputError(
      `${option.long} needs a name, but ${quote(flag)} follows it; put ./ before a name that starts so`,
    );
  }
}
