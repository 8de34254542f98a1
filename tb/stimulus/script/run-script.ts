import type { BenchOptions } from '../../bench/options.ts';
import { Run, type RunResult } from '../run.ts';
import { scriptInput } from './script-input.ts';

/** Runs the text of a `.oled` script. The options override its set-up; `file` names it in messages. */
export function runScript(text: string, { file, ...options }: BenchOptions & { file?: string } = {}): RunResult {
  return new Run(scriptInput({ file, text }, options)).toEnd();
}
