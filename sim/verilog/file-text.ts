import { paragraphs } from './text.ts';

/** Stands before the body of every `always` block. */
export const AFTER_TIME_0 = '`AFTER_TIME_0';

// Verilator is left out, since a harness in C++ may never move the time on from 0.
const TIME_0_GUARD = [
  '// Icarus takes each first level as an edge from X. The hardware has no edge at time 0.',
  '`ifndef AFTER_TIME_0',
  '  `ifdef __ICARUS__',
  '    `define AFTER_TIME_0 if ($realtime > 0)',
  '  `else',
  '    `define AFTER_TIME_0',
  '  `endif',
  '`endif',
];

/** A comment, or nothing. */
export function commented(text?: string): string[] {
  return text?.split('\n').map((line) => `// ${line}`.trimEnd()) ?? [];
}

/** A `.v` file: modules, and the directives that they need. */
export function fileText(modules: string[], header?: string): string {
  const guard = modules.some((module) => module.includes(AFTER_TIME_0)) ? TIME_0_GUARD : [];
  const waiver = modules.length > 1 ? [['// verilator lint_off DECLFILENAME']] : [];
  const parts = [commented(header), ['`default_nettype none'], guard, ...waiver, ...modules.map((module) => [module])];
  const ending = modules.length > 1 ? ['// verilator lint_on DECLFILENAME'] : [];
  return `${paragraphs(...parts, [...ending, '`default_nettype wire']).join('\n')}\n`;
}
