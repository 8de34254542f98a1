import { type Design, elaborate, toVerilog, type VerilogOptions } from '../../../sim/index.ts';
import { literal } from '../../../sim/verilog/expressions.ts';
import { commented } from '../../../sim/verilog/file-text.ts';
import { portsOf } from '../../../sim/verilog/ports.ts';
import { paragraphs, waived } from '../../../sim/verilog/text.ts';
import type { BoardSetup } from '../../board/board-netlist.ts';
import { PROFILES } from '../../board/chips/profiles.ts';
import { inputs, outputs, ports, warnings } from './connector.ts';
import { glass } from './glass.ts';
import { modelNetlist } from './netlist.ts';

/** What Verilator says of any code that is written for a simulator and not for synthesis. */
const WAIVED = ['DECLFILENAME', 'WIDTH', 'LITENDIAN', 'VARHIDDEN', 'UNUSED', 'SYNCASYNCNET', 'WAITCONST'];

const BY_SIMULATOR = `// TICK_PS is the step by which the model puts events in order. Verilator 5.006 cuts a delay to 32 bits of the finest
// precision, so picoseconds would break your bench's long waits. It also reads an open input as 0, unless pulled up.
\`ifdef VERILATOR
  \`timescale 1ns / 1ns
  \`define TICK_PS 1000
  \`define OPEN_IS_HIGH tri1
\`else
  \`timescale 1ns / 1ps
  \`define TICK_PS 1
  \`define OPEN_IS_HIGH wire
\`endif`;

/** A whole module on one bus, as a Verilog file for a testbench. Every module in it starts with `name`. */
export function verilogModel(name: string, setup: BoardSetup, { header, readSource }: VerilogOptions = {}): string {
  const design = elaborate(modelNetlist(`${name}_board`, setup));
  const [logic] = toVerilog(design, { readSource, singleFile: true, forSimulation: true }).values();
  const top = waived(0, WAIVED, [topModule(name, setup, design)]);
  return paragraphs(commented(header), [BY_SIMULATOR], top, ['`undef TICK_PS', '`undef OPEN_IS_HIGH'], [logic]).join(
    '\n',
  );
}

function topModule(name: string, setup: BoardSetup, { top }: Design): string {
  const widthOf = (wire: string) => top.find(wire)?.width ?? 0;
  const connections = portsOf(top).map((port) => `    .${port.name}(chip_${port.name})`);
  const parts = [
    inputs(setup),
    oscillator(setup, widthOf('oscillator')),
    `  // Its registers start with their reset values, which is the power-on reset.
  ${top.name} board (\n${connections.join(',\n')}\n  );`,
    outputs(setup),
    warnings(setup),
    glass(setup.module, { seg: widthOf('seg'), com: widthOf('com') }),
  ];
  return `// The display module ${setup.module.name} on the bus ${setup.bus}, for simulation. It is powered at time 0.
// It prints its rows whenever a frame's text differs from the last. text1, text2, ... hold them as ASCII.
module ${name} (
${ports(setup)}
);
  // Once it has inlined a module, Verilator 5.006 counts the delays in the time unit of the module around it.
  /* verilator no_inline_module */
  localparam real TICK = \`TICK_PS / 1000.0;

${parts.filter(Boolean).join('\n\n')}

endmodule`;
}

function oscillator({ module }: BoardSetup, width: number): string {
  const halfPeriods = Array.from({ length: 2 ** width }, (_, setting) => {
    const hz = PROFILES[module.chip].oscillatorHz(setting);
    return hz > 0
      ? [`      ${literal(BigInt(setting), width)}: half_period_for = ${Math.round(0.5e12 / hz)};  // ${hz} Hz`]
      : [];
  });
  return `  // The oscillator follows the chip's setting. Half periods are in picoseconds, and 0 stops it.
  function integer half_period_for(input [${width - 1}:0] setting);
    case (setting)
${halfPeriods.flat().join('\n')}
      default: half_period_for = 0;
    endcase
  endfunction
  wire [31:0] half_period = half_period_for(board.oscillator);
  reg chip_clk = 1'b0;
  integer due = 0;
  initial #TICK forever begin
    wait (half_period != 0);
    due = due % \`TICK_PS + half_period;
    // verilator lint_off ZERODLY
    #(due / \`TICK_PS * TICK) chip_clk = !chip_clk;
    // verilator lint_on ZERODLY
  end`;
}
