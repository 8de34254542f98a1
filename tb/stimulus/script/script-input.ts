import type { BenchOptions } from '../../bench/options.ts';
import type { Input } from '../input.ts';
import { OrdinaryTables } from './ordinary-tables.ts';
import { parseScript } from './parse-script.ts';
import { precededBy, withSetupOf } from './prelude.ts';
import type { Script, ScriptFile } from './script.ts';
import { ScriptRunner } from './script-runner.ts';
import { hasTraffic, NO_TRAFFIC } from './traffic.ts';

/** The options override the script's set-up, and that of a `prelude`. */
export function scriptInput(source: ScriptFile, given: BenchOptions, prelude?: ScriptFile): Input {
  const options = withSetupOf(prelude, given, source);
  return inputOf(parseScript(source.text, { ...options, file: source.file }), options, prelude);
}

export function inputOf(script: Script, given: BenchOptions = {}, prelude?: ScriptFile): Input {
  const options = { ...given, ...script.setup };
  const isSilent =
    !hasTraffic(script) && !(prelude && hasTraffic(parseScript(prelude.text, { ...options, ...prelude })));
  const tables: OrdinaryTables = new OrdinaryTables(() => input);
  const start: Input['start'] = (bench) => {
    if (isSilent) bench.diagnostics.raise('no-traffic', 0, () => NO_TRAFFIC);
    return new ScriptRunner(script, bench, tables);
  };
  const input = precededBy<Input>(prelude, { options, host: 'script', start });
  return input;
}
