import type { Bench } from '../../bench/bench.ts';
import { letBusyPass } from '../../bench/busy-waits.ts';
import type { Script } from './script.ts';
import { ScriptRunner } from './script-runner.ts';

/** Plays a script before the main input, which begins once the chip is ready. Its failures name its file. */
export function preludeOf(script: Script, bench: Bench) {
  const runner = new ScriptRunner(script, bench);
  return {
    *steps() {
      yield* runner.steps();
      letBusyPass(bench.board);
      bench.diagnostics.line = undefined;
      bench.pace = true;
    },
    failures: () => runner.failures().map((failure) => ({ ...failure, file: script.file })),
  };
}
