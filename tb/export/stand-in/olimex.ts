/** The files that put a stand-in on an Olimex iCE40HX8K-EVB, with an Olimex iCE40-IO for its VGA socket. */
import type { Design } from '../../../sim/index.ts';
import { commented } from '../../../sim/verilog/file-text.ts';

/** The board's top module, and the name of its files. */
export const BOARD = 'olimex_hx8k_evb';

/** A quarter of the board's 100 MHz. */
export const PIXEL_HZ = 25_000_000;

/** By name, for a folder below the stand-in's Verilog. */
export function boardFiles({ top }: Design, header: string): Map<string, string> {
  const hasBs = top.find('bs') !== undefined;
  const hashed = header.replace(/^/gm, '# ');
  return new Map([
    [`${BOARD}.v`, `${commented(header).join('\n')}\n\n${boardTop(hasBs)}`],
    [`${BOARD}.pcf`, `${hashed}\n\n${pinFile(hasBs)}`],
    ['Makefile', `${hashed}\n\n${MAKEFILE}`],
  ]);
}

const boardTop = (hasBs: boolean) => `\`default_nettype none

// The stand-in on an Olimex iCE40HX8K-EVB. This file holds what depends on the board: its clock and two-way pins.
module ${BOARD} (
  input  wire       clk_100mhz,
  input  wire       res_n,
  input  wire       cs_n,
  input  wire       dc,
  input  wire       rw,
  input  wire       e,
  inout  wire [7:0] d,${hasBs ? '\n  input  wire [2:0] bs,' : ''}
  output wire       hsync_n,
  output wire       vsync_n,
  output wire [2:0] red,
  output wire [2:0] green,
  output wire [2:0] blue
);

  reg clk_25mhz = 1'b0;
  reg clk_50mhz = 1'b0;
  always @(posedge clk_100mhz) {clk_25mhz, clk_50mhz} <= {clk_25mhz, clk_50mhz} + 2'd1;

  wire [7:0] d_out;
  wire [7:0] d_oe;
  genvar at;
  generate
    for (at = 0; at < 8; at = at + 1) begin : pads
      assign d[at] = d_oe[at] ? d_out[at] : 1'bz;
    end
  endgenerate

  stand_in module_on_screen (
    .clk(clk_25mhz),
    .res_n(res_n), .cs_n(cs_n), .dc(dc), .rw(rw), .e(e),${hasBs ? ' .bs(bs),' : ''}
    .d_in(d), .d_out(d_out), .d_oe(d_oe),
    .hsync_n(hsync_n), .vsync_n(vsync_n), .red(red), .green(green), .blue(blue)
  );

endmodule

\`default_nettype wire
`;

const BS_PINS = `
set_io bs[0] B12              # EXT1 pin 33
set_io bs[1] B10              # EXT1 pin 35
set_io bs[2] B11              # EXT1 pin 37`;

const pinFile = (hasBs: boolean) => `# Olimex iCE40HX8K-EVB (iCE40 HX8K, CT256), by the netlist of its revision B1.

set_io clk_100mhz J3
set_frequency clk_100mhz 100
set_frequency clk_25mhz 25.2

# The module's connector, on the odd pins of EXT1. They take 3.3 V only.
set_io dc C14                 # EXT1 pin 7
set_io rw B15                 # EXT1 pin 9
set_io e D13                  # EXT1 pin 11
set_io d[0] B14               # EXT1 pin 13
set_io d[1] C12               # EXT1 pin 15
set_io d[2] E11               # EXT1 pin 17
set_io d[3] C13               # EXT1 pin 19
set_io d[4] A16               # EXT1 pin 21
set_io d[5] A15               # EXT1 pin 23
set_io d[6] B13               # EXT1 pin 25
set_io d[7] E10               # EXT1 pin 27
set_io cs_n C11               # EXT1 pin 29
set_io -pullup yes res_n D11  # EXT1 pin 31${hasBs ? BS_PINS : ''}

# VGA, through an Olimex iCE40-IO on the 34-pin connector GPIO1.
set_io hsync_n J4
set_io vsync_n H2
# The top bit of each colour has the smallest resistor, 470 ohms.
set_io red[2] E3
set_io red[1] H5
set_io red[0] F3
set_io green[2] H3
set_io green[1] F2
set_io green[0] H6
set_io blue[2] F1
set_io blue[1] H4
set_io blue[0] G2
`;

const MAKEFILE = `# Makes the bitstream with Yosys, nextpnr-ice40 and icepack. nextpnr fails if a clock misses its frequency.
TOP = ${BOARD}

$(TOP).bin: $(TOP).asc
\ticepack $< $@

$(TOP).asc: $(TOP).json $(TOP).pcf
\tnextpnr-ice40 --quiet --hx8k --package ct256 --seed 1 --json $< --pcf $(TOP).pcf --asc $@ \\
\t  --log nextpnr.log --report report.json

$(TOP).json: $(sort $(wildcard ../*.v)) $(TOP).v $(wildcard ../*.hex)
\tyosys -q -l yosys.log -p 'read_verilog $(filter %.v,$^); synth_ice40 -top $(TOP) -json $@'

.DELETE_ON_ERROR:
`;
