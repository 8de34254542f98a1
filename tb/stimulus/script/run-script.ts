import { createBench, type Result } from '../../bench/bench.ts';
import { bootSteps } from '../../bench/first-boot.ts';
import type { BenchOptions } from '../../bench/options.ts';
import { parseScript } from './parse-script.ts';
import { type Failure, ScriptRunner } from './script-runner.ts';

export interface ScriptResult extends Result {
  /** Every `expect` held. */
  ok: boolean;
  failures: Failure[];
}

/** Runs the text of a `.oled` script. The options override its set-up; `file` names it in messages. */
export function runScript(text: string, options: BenchOptions & { file?: string } = {}): ScriptResult {
  const script = parseScript(text, options);
  const bench = createBench({ ...options, ...script.setup });
  const runner = new ScriptRunner(script, bench);
  for (const _ of bootSteps(bench, (played) => (played === bench ? runner : new ScriptRunner(script, played)).steps()));
  const result = bench.finish();
  const failures = runner.failures();
  return { ...result, ok: failures.length === 0, failures };
}
