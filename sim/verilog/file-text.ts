import { AFTER_TIME_0, type Defines, TIME_0_GUARD } from './defines.ts';
import { paragraphs } from './text.ts';

/** A comment, or nothing. */
export function commented(text?: string): string[] {
  return text?.split('\n').map((line) => `// ${line}`.trimEnd()) ?? [];
}

/** A `.v` file: modules, and the directives that they need. */
export function fileText(modules: string[], header?: string, defines?: Defines): string {
  const uses = (macro: RegExp) => modules.some((module) => macro.test(module.replace(/\/\/.*/g, '')));
  const guard = uses(new RegExp(AFTER_TIME_0)) ? TIME_0_GUARD : [];
  const macros = defines && uses(/`[A-Z_]/) ? defines.inclusion : guard;
  const waiver = modules.length > 1 ? [['// verilator lint_off DECLFILENAME']] : [];
  const parts = [commented(header), ['`default_nettype none'], macros, ...waiver, ...modules.map((module) => [module])];
  const ending = modules.length > 1 ? ['// verilator lint_on DECLFILENAME'] : [];
  return `${paragraphs(...parts, [...ending, '`default_nettype wire']).join('\n')}\n`;
}

export function definesText(defines: Defines, header?: string): string {
  return `${paragraphs(commented(header), defines.lines).join('\n')}\n`;
}
