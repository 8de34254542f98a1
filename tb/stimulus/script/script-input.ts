import type { BenchOptions } from '../../bench/options.ts';
import type { Input } from '../input.ts';
import { parseScript } from './parse-script.ts';
import { precededBy, withSetupOf } from './prelude.ts';
import type { Script, ScriptFile } from './script.ts';
import { ScriptRunner } from './script-runner.ts';

/** The options override the script's set-up, and that of a `prelude`. */
export function scriptInput(source: ScriptFile, given: BenchOptions, prelude?: ScriptFile): Input {
  const options = withSetupOf(prelude, given, source);
  return precededBy(prelude, inputOf(parseScript(source.text, { ...options, file: source.file }), options));
}

export function inputOf(script: Script, options: BenchOptions = {}): Input {
  const start: Input['start'] = (bench) => new ScriptRunner(script, bench);
  return { options: { ...options, ...script.setup }, host: 'script', start };
}
