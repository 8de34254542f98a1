/** `--after`: a script that runs first, such as the start-up that a recording lacks. */
import type { Bench } from '../../bench/bench.ts';
import { letBusyPass } from '../../bench/busy-waits.ts';
import type { BenchOptions } from '../../bench/options.ts';
import { InputError } from '../../input/input-error.ts';
import type { Drive, Input } from '../input.ts';
import { OrdinaryTables } from './ordinary-tables.ts';
import { parseScript } from './parse-script.ts';
import { readSetup } from './read-setup.ts';
import { isSameSetting, type ScriptFile, type Setup } from './script.ts';
import { ScriptRunner } from './script-runner.ts';

/** Its set-up statements stand for options that were not given. Those of a `main` script must agree with them. */
export function withSetupOf(prelude: ScriptFile | undefined, given: BenchOptions, main?: ScriptFile): BenchOptions {
  if (!prelude) return given;
  const [setup, other] = [readSetup(prelude), main ? readSetup(main) : {}];
  const unsaid = (Object.keys(setup) as (keyof Setup)[]).filter((name) => given[name] === undefined);
  const clash = unsaid.find((name) => name in other && !isSameSetting(other[name], setup[name]));
  if (clash) {
    const keyword = clash.replace(/Hz$|(?<=corner)s$/, '');
    const cure = `both run on one bench, so make them agree, or give --${keyword}`;
    throw new InputError(`its ${keyword} is not that of the script that follows it; ${cure}`, prelude);
  }
  return { ...given, ...Object.fromEntries(unsaid.map((name) => [name, setup[name]])) };
}

/** The input begins once the prelude is over and the chip is ready. The prelude's failures name its file. */
export function precededBy<Main extends Input>(prelude: ScriptFile | undefined, input: Main): Main {
  if (!prelude) return input;
  const { file, text } = prelude;
  const script = parseScript(text, { ...input.options, file });
  const startAlone = (bench: Bench): ScriptRunner => new ScriptRunner(script, bench, tables);
  const tables = new OrdinaryTables(() => ({ options: input.options, start: startAlone }));
  const start: Input['start'] = (bench, isShown) => {
    const first = startAlone(bench);
    let main: Drive | undefined;
    return {
      *steps() {
        yield* first.steps();
        letBusyPass(bench.board);
        bench.diagnostics.line = undefined;
        bench.pace = true;
        main = input.start(bench, isShown);
        yield* main.steps();
      },
      failures: () => [...first.failures().map((failure) => ({ ...failure, file })), ...(main?.failures?.() ?? [])],
      wasInterrupted: () => main?.wasInterrupted?.() ?? false,
    };
  };
  // A script may listen to the module, which a recording never does.
  return { ...input, host: input.host === 'recording' ? 'program' : input.host, start };
}
