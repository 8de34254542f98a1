import type { Instance } from '../hdl/netlist.ts';
import type { States } from '../hdl/shape.ts';
import { literal } from './expressions.ts';
import { Namespace } from './names.ts';
import { portsOf } from './ports.ts';
import { aligned, paragraphs } from './text.ts';

/** Stands before the body of every `always` block. */
export const AFTER_TIME_0 = '`AFTER_TIME_0';

// Verilator is left out, since a harness in C++ may never move the time on from 0.
export const TIME_0_GUARD = [
  '// Icarus takes each first level as an edge from X. The hardware has no edge at time 0.',
  '`ifndef AFTER_TIME_0',
  '  `ifdef __ICARUS__',
  '    `define AFTER_TIME_0 if ($realtime > 0)',
  '  `else',
  '    `define AFTER_TIME_0',
  '  `endif',
  '`endif',
];

/** It is the first of `*.v`, so a tool that is given those need not search for it. */
export const DEFINES_FILE = '00_defines.v';

/** What the files of a design share: the guard for time 0, and the states that pass through ports. */
export class Defines {
  private readonly guard: string;
  private readonly macros = new Map<States, string[]>();

  /** Macros are global, so each starts with the name of the top. */
  constructor(top: Instance) {
    const namespace = new Namespace();
    const macro = (...words: string[]) => namespace.claim([top.module.name, ...words].join('_').toUpperCase());
    this.guard = macro('defines');
    const types = top.instances.flatMap((instance) => portsOf(instance).flatMap(({ states }) => states ?? []));
    for (const type of new Set(types)) {
      const macros = type.names.map((state) => macro(type.name, state));
      this.macros.set(type, macros);
    }
  }

  macroFor(type: States, code: number): string | undefined {
    const macro = this.macros.get(type)?.[code];
    return macro && `\`${macro}`;
  }

  /** What a file says to get them, whatever the order in which the files are read. */
  get inclusion(): string[] {
    return [`\`ifndef ${this.guard}`, `  \`include "${DEFINES_FILE}"`, '`endif'];
  }

  get lines(): string[] {
    const states = [...this.macros].map(([{ name, width }, macros]) => {
      const rows = macros.map((macro, code) => ['`define', macro, literal(BigInt(code), width, 10)]);
      return [`// ${name}`, ...aligned(rows)];
    });
    return paragraphs([`\`ifndef ${this.guard}`, `\`define ${this.guard}`], TIME_0_GUARD, ...states, ['`endif']);
  }
}
