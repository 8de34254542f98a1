/** Plays a random host's steps to a model, in Icarus or Verilator. */
import { type BenchOptions, resolveOptions } from '../../../bench/options.ts';
import { connectorOf } from '../../../board/connectors.ts';
import { bitOf, DATA_RELEASED, isFourBit, PIN } from '../../../board/pins.ts';
import type { Workspace } from '../../../verify/workspace.ts';
import { QUICK_MAKE } from '../fixtures.ts';
import { verilogModel } from '../model.ts';
import { controlPinsIn } from '../netlist.ts';
import type { Step } from './host-fixtures.ts';

/** Each with its nanosecond. */
const TIMESCALES = [
  ['1ns / 1ns', 1],
  ['1ps / 1ps', 1000],
  ['1us / 1ns', 0.001],
];

/** Writes `rigN.v`, with its model. It waits in parts that are short enough for Verilator. */
export function writeRig(workspace: Workspace, options: BenchOptions, at: number): void {
  const setup = resolveOptions(options);
  const { bus, pins } = connectorOf(setup);
  const [timescale, ns] = TIMESCALES[at % TIMESCALES.length];
  const low = isFourBit(bus) ? 4 : 0;
  const ports = controlPinsIn(pins).map((pin) => `.${pin}(${pin === 'sda' ? pin : `pins[${bitOf(PIN[pin])}]`})`);
  const answers = bus === 'i2c' ? [] : [bus === 'spi' ? '.sdo()' : '.d(d)'];
  const rig = `\`timescale ${timescale}
module rig;
  reg [63:0] steps [0:39999];
  reg [31:0] pins, left, part;
  reg [799:0] file;
  integer at;
  wire sda = pins[${bitOf(PIN.sda)}] ? 1'bz : 1'b0;
  wire [7:${low}] d = pins[${bitOf(DATA_RELEASED)}] ? ${8 - low}'bz : pins[7:${low}];
  model lcd (${[...ports, ...answers].join(', ')});
  initial if ($value$plusargs("steps=%s", file)) begin
    $readmemh(file, steps);
    for (at = 1; at <= steps[0][31:0]; at = at + 1) begin
      for (left = steps[at][63:32]; left > 0; left = left - part) begin
        part = left > 1000000 ? 1000000 : left;
        #(part * ${ns});
      end
      pins = steps[at][31:0];
    end
    #(100 * ${ns}) $display("warnings %0d", lcd.warnings);
    $finish(0);
  end
endmodule
`;
  workspace.write(`rig${at}.v`, rig + verilogModel('model', setup));
}

/** For the plusarg `steps`. */
export function hexOf(steps: Step[]): string {
  const words = [[0, steps.length], ...steps].map((step) => step.map((half) => half.toString(16).padStart(8, '0')));
  return `@0\n${words.map((word) => word.join('')).join('\n')}\n`;
}

type Command = [tool: string, ...args: string[]];

/** All rigs are translated before any is built, so that make compiles Verilator's library once. */
export const SIMULATORS: Record<string, (at: number) => { translate: Command; build?: Command; run: Command }> = {
  icarus: (at) => ({
    translate: ['iverilog', '-g2005', '-o', `rig${at}`, `rig${at}.v`],
    run: ['vvp', '-n', `rig${at}`],
  }),
  verilator: (at) => ({
    translate: [
      'verilator',
      ...'--cc --exe --main --timing -Wno-WIDTH -Wno-ZERODLY'.split(' '),
      ...['--prefix', `rig${at}`, `rig${at}.v`],
    ],
    build: ['make', '-C', 'obj_dir', '-f', `rig${at}.mk`, ...QUICK_MAKE],
    run: [`obj_dir/rig${at}`],
  }),
};
