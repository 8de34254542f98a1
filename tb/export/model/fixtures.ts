/** Wires controllers to models in one Verilog bench, and runs the same pairs on our own bench. */
import { elaborate, toVerilog } from '../../../sim/index.ts';
import { createBench } from '../../bench/bench.ts';
import { resolveOptions } from '../../bench/options.ts';
import { moduleNamed } from '../../board/chips/modules.ts';
import { type BusName, isFourBit } from '../../board/pins.ts';
import type { Write } from '../../verify/controllers/controller.ts';
import { CONTROLLER_HZ, controllerFor } from '../../verify/controllers/controllers.ts';
import type { Workspace } from '../../verify/workspace.ts';
import { verilogModel } from './model.ts';

export interface Pair {
  module: string;
  bus: BusName;
  writes: Write[];
}

/** Variables of Verilator's makefile, for a build that costs more than its run. */
export const QUICK_MAKE = ['OPT_FAST=-O0', 'OPT_GLOBAL=-O0', 'VM_PARALLEL_BUILDS=0'];

const START_US = 10;

/** The OLED-0010 is busy after power-on, which a serial controller would not wait for. So that one accepts. */
const busyOf = ({ module, bus }: Pair) => (bus === 'spi' && module.startsWith('oled0010') ? 'accept' : 'drop');
const designOf = ({ module, bus, writes }: Pair) => controllerFor(moduleNamed(module), bus, writes);

/** What our bench shows in that time: each frame whose text differs from the last, and the status that was read. */
export function expectedOf(pair: Pair, forUs: number): string[] {
  const controller = { design: designOf(pair), clockHz: CONTROLLER_HZ, inputs: { start: 0 } };
  const bench = createBench({ module: pair.module, bus: pair.bus, busy: busyOf(pair), controller });
  const lines: string[] = [];
  let last: string[] = [];
  bench.glass.watch(({ text }) => {
    if (text.some((row, at) => row.trimEnd() !== (last[at] ?? '').trimEnd())) {
      lines.push(...text.map((row, at) => `row ${at + 1} "${row}"`));
    }
    last = text;
  });
  bench
    .wait(1000 * START_US)
    .inputs({ start: 1 })
    .wait(1000 * (forUs - START_US));
  return [...lines, `done ${bench.signal('controller.done')}, address ${bench.signal('controller.status') & 0x7f}`];
}

/** Until the start, the pins float or are X; later, data that no strobe takes is Z. `res` and a parallel `cs` stay open. */
function wiring(bus: BusName): { wires: string; controller: string; model: string } {
  const gated = (pin: string, before: string) => `wire ${pin}; wire pin_${pin} = start ? ${pin} : ${before};`;
  if (bus === 'i2c') {
    return {
      wires: "wire scl, sda; tri1 pin_scl = scl ? 1'bz : 1'b0; wire pin_sda = sda ? 1'bz : 1'b0;",
      controller: '.scl(scl), .sda(sda), .sda_in(pin_sda)',
      model: '.scl(pin_scl), .sda(pin_sda)',
    };
  }
  if (bus === 'spi') {
    return {
      wires: `${gated('cs', '`UNKNOWN(1)')} ${gated('sclk', '`UNKNOWN(1)')} ${gated('sdi', "1'bz")} wire sdo;`,
      controller: '.cs(cs), .sclk(sclk), .sdi(sdi), .sdo(sdo)',
      model: '.cs(pin_cs), .sclk(pin_sclk), .sdi(pin_sdi), .sdo(sdo)',
    };
  }
  const width = isFourBit(bus) ? 4 : 8;
  const idle = `\`UNKNOWN(${Number(bus.startsWith('8080'))})`;
  return {
    wires: `${gated('rs', "1'bz")} ${gated('rw', idle)} ${gated('e', idle)}
  wire d_oe; wire [${width - 1}:0] d; wire [7:${8 - width}] pin_d = d_oe ? d : ${width}'bz;`,
    controller: '.rs(rs), .rw(rw), .e(e), .d(d), .d_oe(d_oe), .d_in(pin_d)',
    model: '.rs(pin_rs), .rw(pin_rw), .e(pin_e), .d(pin_d)',
  };
}

/** Writes a bench of all the pairs, with a time unit other than the models'. Returns its files. */
export function writeBench(workspace: Workspace, pairs: Pair[], forUs: number): string[] {
  const files = pairs.flatMap((pair, at) => {
    const { wires, controller, model } = wiring(pair.bus);
    const [host] = toVerilog(elaborate({ ...designOf(pair), name: `controller${at}` }), { singleFile: true }).values();
    const rig = `module rig${at} (input wire clk, input wire start);
  ${wires}
  wire done; wire [7:0] status;
  controller${at} controller (.clk(clk), .start(start), .done(done), .status(status), ${controller});
  model${at} lcd (${model});
endmodule`;
    const setup = resolveOptions({ module: pair.module, bus: pair.bus, busy: busyOf(pair) });
    return [
      workspace.write(`rig${at}.v`, `${host}\n${rig}\n`),
      workspace.write(`model${at}.v`, verilogModel(`model${at}`, setup)),
    ];
  });
  const report = (at: number) =>
    `$display("bench.rig${at}.lcd done %0d, address %0d", rig${at}.done, rig${at}.status[6:0]);`;
  const bench = `\`timescale 1us / 1ns
\`ifdef VERILATOR
  \`define UNKNOWN(idle) 1'b1 == idle
\`else
  \`define UNKNOWN(idle) 1'bx
\`endif
module bench;
  reg clk = 0, start = 0;
  always #${0.5e6 / CONTROLLER_HZ} clk = !clk;
  ${pairs.map((_, at) => `rig${at} rig${at} (clk, start);`).join('\n  ')}
  initial begin
    #${START_US} start = 1;
    #${forUs - START_US};
    ${pairs.map((_, at) => report(at)).join('\n    ')}
    $finish(0);
  end
endmodule
`;
  return [workspace.write('bench.v', bench), ...files];
}

/** The lines of one pair, without the model's path. The controllers keep no hold times, so their faults are left out. */
export function printedBy(output: string, at: number): string[] {
  return [...output.matchAll(new RegExp(`^(?:TOP\\.)?bench\\.rig${at}\\.lcd ((?:row|done) .*)`, 'gm'))].map(
    ([, line]) => line,
  );
}
