/** Short scripts for the monitors' tests. */

import type { BenchOptions } from '../../bench/options.ts';
import { runScript } from '../../stimulus/script/run-script.ts';
import type { Diagnostic } from '../diagnostics.ts';

/** Each chip's start-up, by its datasheet, up to a blank display that is on. Scripts that follow begin at line 3. */
const START_UPS = {
  us2066: ['cmd 2A 09 06 28', 'cmd 01 0C'],
  oled0010: ['wait 10ms', 'cmd 38 0C 01 02 06'],
  rs0012: ['wait 500ms', 'cmd 38 0C 01 02 06 03 2D 0C 00 00'],
};
const MODULES = { us2066: 'nhd-0420cw', oled0010: 'oled0010-16x2', rs0012: 'rs0012-16x2' };

/** The diagnostics of a script whose lines are parted by semicolons. */
export function findings(script: string, options: BenchOptions = {}): Diagnostic[] {
  return runScript(script.replaceAll(';', '\n'), options).diagnostics;
}

/** The same, after the chip's start-up. */
export function afterStartUp(chip: keyof typeof MODULES, script: string, options: BenchOptions = {}): Diagnostic[] {
  return findings([...START_UPS[chip], script].join(';'), { module: MODULES[chip], ...options });
}

/** One line for each diagnostic, to match against. */
export const told = (diagnostics: readonly Diagnostic[]) =>
  diagnostics.map(({ code, message }) => `${code}: ${message}`);
