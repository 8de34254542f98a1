`default_nettype none

// The stand-in on an Olimex iCE40HX8K-EVB. This file holds what depends on the board: its clock and two-way pins.
module olimex_hx8k_evb (
  input  wire       clk_100mhz,
  input  wire       res_n,
  input  wire       cs_n,
  input  wire       dc,
  input  wire       rw,
  input  wire       e,
  inout  wire [7:0] d,
  input  wire [2:0] bs,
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
    .res_n(res_n), .cs_n(cs_n), .dc(dc), .rw(rw), .e(e), .bs(bs),
    .d_in(d), .d_out(d_out), .d_oe(d_oe),
    .hsync_n(hsync_n), .vsync_n(vsync_n), .red(red), .green(green), .blue(blue)
  );

endmodule

`default_nettype wire
