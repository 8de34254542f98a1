// A US2066 whose strobes are clocks, on I²C. A fast clock filters both lines. It delays a fall of SCL less than SDA,
// and a rise of SCL more, which gives SDA some set-up and hold time.
module i2c_display (
  input  wire        clk_12mhz,
  input  wire        res_n,
  input  wire        scl,
  inout  wire        sda,
  output wire [99:0] seg,
  output wire [31:0] com
);
  // The two newest samples are the synchroniser.
  reg [7:0] scl_samples = 8'hFF;
  reg [5:0] sda_samples = 6'h3F;
  reg clean_scl = 1'b1, clean_sda = 1'b1;
  always @(posedge clk_12mhz) begin
    scl_samples <= {scl_samples[6:0], scl};
    sda_samples <= {sda_samples[4:0], sda};
    clean_scl <= clean_scl ? |scl_samples[3:2] : &scl_samples[7:2];
    clean_sda <= clean_sda ? |sda_samples[5:2] : &sda_samples[5:2];
  end

  // 12 MHz / 24 = 500 kHz.
  reg [3:0] count = 4'd0;
  reg osc = 1'b0;
  always @(posedge clk_12mhz) begin
    count <= count == 4'd11 ? 4'd0 : count + 4'd1;
    if (count == 4'd11) osc <= !osc;
  end

  wire [7:0] d_oe;
  assign sda = d_oe[2] ? 1'b0 : 1'bz;

  us2066 chip (
    .clk(osc), .res_n(res_n), .cs_n(1'b0), .dc(1'b0), .rw(1'b0), .e(1'b0),
    .d_in({6'd0, clean_sda, clean_scl}), .d_oe(d_oe),
    .bs(3'b010), .rom(2'b00), .opr(2'b00), .shlc(1'b1), .shls(1'b0),
    .seg(seg), .com(com)
  );
endmodule
