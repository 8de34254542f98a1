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

/** Its set-up statements stand for flags that were not given. `main` is the set-up of a script that follows it. */
export function withSetupOf(file: string, flagged: BenchOptions, main: Setup = {}): BenchOptions {
  const setup = readSetup(afterText(file), file);
  const unsaid = (Object.keys(setup) as (keyof Setup)[]).filter((name) => flagged[name] === undefined);
  const clash = unsaid.find((name) => name in main && `${main[name]}` !== `${setup[name]}`);
  if (clash) {
    const keyword = clash.replace(/Hz$|(?<=corner)s$/, '');
    const cure = `both run on one bench, so make them agree, or give --${keyword}`;
    throw new InputError(`its ${keyword} is not that of the script that follows it; ${cure}`, { file });
  }
  return { ...flagged, ...Object.fromEntries(unsaid.map((name) => [name, setup[name]])) };
}

/** Checks the script against the bench that the run will have. */
export function afterScript(file: string, options: BenchOptions): (bench: Bench) => Drive {
  const script = parseScript(afterText(file), { ...options, file });
  return (bench) => preludeOf(script, bench);
}
