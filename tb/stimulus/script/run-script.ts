import { Run, type RunOptions, type RunResult } from '../run.ts';
import { scriptInput } from './script-input.ts';

/** Runs the text of a `.oled` script. The options override its set-up; `file` names it in messages. */
export function runScript(text: string, { file, failOn, ...options }: RunOptions & { file?: string } = {}): RunResult {
  return new Run(scriptInput({ file, text }, options), { failOn }).toEnd();
}
