import type { Font } from '../../../rtl/fonts/font.ts';
import { RunRecorder } from '../../stimulus/recording/run-recorder.ts';
import { scriptInput } from '../../stimulus/script/script-input.ts';
import type { Jobs, Work } from '../protocol.ts';

const PROGRESS_EVERY_MS = 200;

/** Runs and records a script, as the command does. */
export function* runAgain({ file, text, after, failOn, options }: Jobs['run']['request'], font?: Font): Work<'run'> {
  const recorder = new RunRecorder(scriptInput({ file, text }, { ...options, font }, after), { failOn }, { file });
  const { run } = recorder;
  let toldMs = performance.now();
  for (const _ of run.steps()) {
    const isDue = performance.now() - toldMs > PROGRESS_EVERY_MS;
    yield isDue ? run.bench.timeNs : undefined;
    if (isDue) toldMs = performance.now();
  }
  return recorder.finish(run.finish());
}
