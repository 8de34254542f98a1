import { RunRecorder } from '../../stimulus/recording/run-recorder.ts';
import { scriptInput } from '../../stimulus/script/script-input.ts';
import type { Jobs, Work } from '../protocol.ts';
import { telling } from './progress.ts';

/** Runs and records a script, as the command does. Its first answer says that the script has been accepted. */
export function* runAgain({ file, text, after, failOn, options, font }: Jobs['run']['request']): Work<'run'> {
  const recorder = new RunRecorder(scriptInput({ file, text }, { ...options, font }, after), { failOn }, { file });
  const { run } = recorder;
  yield 0;
  yield* telling(run.steps(), () => run.bench.timeNs);
  return recorder.finish(run.finish());
}
