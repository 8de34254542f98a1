import type { Font } from '../../../rtl/fonts/font.ts';
import type { Bench } from '../../bench/bench.ts';
import { bootSteps } from '../../bench/first-boot.ts';
import { reach } from '../../observe/diagnostics.ts';
import { RunRecorder } from '../../stimulus/recording/run-recorder.ts';
import { parseScript } from '../../stimulus/script/parse-script.ts';
import { preludeOf } from '../../stimulus/script/prelude.ts';
import { ScriptRunner } from '../../stimulus/script/script-runner.ts';
import type { Jobs, Work } from '../protocol.ts';

const PROGRESS_EVERY_MS = 200;

/** Runs and records a script, as the command does. */
export function* runAgain({ file, text, after, failOn, options }: Jobs['run']['request'], font?: Font): Work<'run'> {
  const script = parseScript(text, { ...options, file });
  const setup = { ...options, ...script.setup, font };
  const first = after && parseScript(after.text, { ...setup, file: after.file });
  const recorder = new RunRecorder(setup, { file });
  const { bench } = recorder;

  let drives: Pick<ScriptRunner, 'steps' | 'failures'>[] = [];
  function* play(played: Bench) {
    drives = [...(first ? [preludeOf(first, played)] : []), new ScriptRunner(script, played)];
    for (const drive of drives) yield* drive.steps();
  }
  let toldMs = performance.now();
  for (const _ of bootSteps(bench, play)) {
    const isDue = performance.now() - toldMs > PROGRESS_EVERY_MS;
    yield isDue ? bench.timeNs : undefined;
    if (isDue) toldMs = performance.now();
  }

  recorder.endInput();
  const result = bench.finish();
  const failures = drives.flatMap((drive) => drive.failures());
  const ok = failures.length === 0 && !(failOn && reach(result.diagnostics, failOn));
  return recorder.finish({ ...result, ok, failures });
}
