/** `--after`: a script that runs first, such as the start-up that a recording lacks. */
import type { Bench } from '../bench/bench.ts';
import type { BenchOptions } from '../bench/options.ts';
import { InputError } from '../input/input-error.ts';
import { LIMITS } from '../input/limits.ts';
import { parseScript } from '../stimulus/script/parse-script.ts';
import { preludeOf } from '../stimulus/script/prelude.ts';
import { readSetup } from '../stimulus/script/read-setup.ts';
import type { Setup } from '../stimulus/script/script.ts';
import type { Drive } from './job.ts';
import { readText, STANDARD_INPUT } from './read-input.ts';

export function afterText(file: string): string {
  if (file === STANDARD_INPUT) throw new InputError('--after takes a file, not standard input');
  return readText(file, LIMITS.scriptBytes);
}

/** Its set-up statements stand for flags that were not given. */
export const setupAfter = (file?: string): Setup => (file === undefined ? {} : readSetup(afterText(file), file));

/** Checks the script against the bench that the run will have. */
export function afterScript(file: string, options: BenchOptions): (bench: Bench) => Drive {
  const script = parseScript(afterText(file), { ...options, file });
  return (bench) => preludeOf(script, bench);
}
