import { elaborate, toVerilog, type VerilogOptions } from '../../../sim/index.ts';
import { commented } from '../../../sim/verilog/file-text.ts';
import { portsOf } from '../../../sim/verilog/ports.ts';
import { paragraphs, waived } from '../../../sim/verilog/text.ts';
import type { BoardOptions } from '../../board/board-state.ts';
import { connectorOf } from '../../board/connectors.ts';
import { resetsHost } from '../../board/corners.ts';
import { InputError } from '../../input/input-error.ts';
import { checks } from './checks/checks.ts';
import { outputs, ports } from './connector.ts';
import { glass } from './glass.ts';
import { modelNetlist, Taps } from './netlist.ts';
import { oscillator } from './oscillator.ts';
import { pinDump } from './pin-dump.ts';
import { sampler, samples } from './sampler.ts';
import { verilog } from './template.ts';

/** What Verilator says of any code that is written for a simulator and not for synthesis. */
const WAIVED = ['DECLFILENAME', 'WIDTH', 'LITENDIAN', 'VARHIDDEN', 'UNUSED', 'SYNCASYNCNET', 'WAITCONST'];

const BY_SIMULATOR = `// TICK_PS is the step by which the model puts events in order. Verilator 5.006 cuts a delay to 32 bits of the finest
// precision, so picoseconds would break your bench's long waits. It also reads an open input as 0, unless pulled up.
// SETTLE copies a value by a nonblocking assignment, since Verilator can lose any other change in a wait's first instant.
// The stage between keeps 5.006 from an internal error over pins that are tri1.
\`ifdef VERILATOR
  \`timescale 1ns / 1ns
  \`define TICK_PS 1000
  \`define OPEN_IS_HIGH tri1
  \`define SETTLE(copy, staged, value) always @* staged = value; always @(staged) copy <= staged;
\`else
  \`timescale 1ns / 1ps
  \`define TICK_PS 1
  \`define OPEN_IS_HIGH wire
  \`define SETTLE(copy, staged, value) always begin copy <= value; @(value); end
\`endif`;

/** A whole module on one bus, as a Verilog file for a testbench. Every module in it starts with `name`. */
export function verilogModel(name: string, setup: BoardOptions, { header, readSource }: VerilogOptions = {}): string {
  const reset = setup.corners?.find(resetsHost);
  if (reset) throw new InputError(`the corner ${reset} resets the host, which only your own testbench can do`);

  const taps = new Taps();
  const checking = checks(setup, taps);
  const design = elaborate(modelNetlist(`${name}_board`, setup, taps));
  const [logic] = toVerilog(design, { readSource, singleFile: true, forSimulation: true }).values();
  const widthOf = (wire: string) => design.top.find(wire)?.width ?? 0;
  const connections = portsOf(design.top).map((port) => `.${port.name}(chip_${port.name})`);

  const top = verilog`
    // The display module ${setup.module.name} on the bus ${connectorOf(setup).bus}, for simulation. It is powered at time 0.
    // It prints its rows whenever a frame's text differs from the last. text1, text2, ... hold them as ASCII.
    // It prints its host's faults, and counts those that are warnings in the integer of that name.
    module ${name} (
      ${ports(setup)}
    );
      // Once it has inlined a module, Verilator 5.006 counts the delays in the time unit of the module around it.
      /* verilator no_inline_module */
      localparam real TICK = \`TICK_PS / 1000.0;

      ${samples(setup)}

      ${oscillator(setup, widthOf('oscillator'))}

      // Its registers start with their reset values, which is the power-on reset.
      ${design.top.name} board (
        ${connections.join(',\n')}
      );

      ${outputs(setup)}

      ${sampler(setup)}

      ${glass(setup.module, { seg: widthOf('seg'), com: widthOf('com') })}

      ${checking}

      ${pinDump(setup)}

    endmodule`;
  const undefines = ['TICK_PS', 'OPEN_IS_HIGH', 'SETTLE'].map((macro) => `\`undef ${macro}`);
  return paragraphs(commented(header), [BY_SIMULATOR], waived(0, WAIVED, [top]), undefines, [logic]).join('\n');
}
