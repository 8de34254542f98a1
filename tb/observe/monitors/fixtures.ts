/** Short scripts for the monitors' tests. */

import type { BenchOptions } from '../../bench/options.ts';
import { moduleNamed } from '../../board/chips/modules.ts';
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

/** Up to a blank display that is on, with as many lines as the glass has, and all of CGRAM in use. */
export function startUp(module: string, bus: string): string {
  const { chip, glass } = moduleNamed(module);
  const functionSet = bus.endsWith('-4') ? 'nibble 2; cmd 28' : 'cmd 38';
  return {
    us2066: `cmd 2A ${glass.rows > 2 ? '09' : '08'} 06 72; data 00; cmd 28 01 0C`,
    oled0010: `wait 500ms; ${functionSet} 0C 01 02 06`,
    rs0012: `wait 500ms; ${functionSet} 0C 01 02 06 03 2D 0C 00 00`,
  }[chip];
}

/** The diagnostics of a script that follows that start-up. */
export const run = (module: string, bus: string, script: string, options: BenchOptions = {}) =>
  findings(`${startUp(module, bus)}; ${script}`, { module, bus, ...options });

export const verdicts = (diagnostics: readonly Diagnostic[]) =>
  diagnostics.map(({ severity, code }) => `${severity} ${code}`);

/** One line for each diagnostic, to match against. */
export const told = (diagnostics: readonly Diagnostic[]) =>
  diagnostics.map(({ code, message }) => `${code}: ${message}`);
