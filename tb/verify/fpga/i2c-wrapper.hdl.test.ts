import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exported } from './fixtures.ts';

const WRAPPER = readFileSync('tb/examples/i2c_display.v', 'utf8');

/** A 400 kHz host with no hold time, whose SCL crosses the threshold three times at each edge. */
const HOST = `\`timescale 1ns / 1ns
module host;
  reg clk = 0, scl = 1, released = 1;
  always #42 clk = !clk;
  tri1 sda = released ? 1'bz : 1'b0;
  wire [31:0] com;
  i2c_display display (.clk_12mhz(clk), .res_n(1'b1), .scl(scl), .sda(sda), .com(com));

  task send(input [7:0] data);
    integer at;
    for (at = 7; at >= -1; at = at - 1) begin
      repeat (3) #20 scl = !scl;
      released = at < 0 ? 1'b1 : data[at];
      #1300 repeat (3) #20 scl = !scl;
      #1080 if (at < 0) $write("%s ", sda ? "nak" : "ack");
    end
  endtask

  initial begin
    #2000 released = 0;
    #600 send(8'h78);
    send(8'h00);
    send(8'h0C);
    #11000000 $display("%s", |com ? "lit" : "dark");
    $finish(0);
  end
endmodule
`;

test("the example's wrapper takes a command through bouncing edges, and needs its filter to", async () => {
  const { workspace, sources } = exported('us2066', 'wrapper');
  const run = async (wrapper) => {
    await workspace.run('iverilog', '-o', 'run', workspace.write('host.v', HOST + wrapper), ...sources);
    return workspace.run('vvp', '-n', 'run');
  };
  expect(await run(WRAPPER)).toMatch(/^ack ack ack +lit\n/);
  expect(await run(WRAPPER.replace('clean_sda, clean_scl}', 'sda, scl}'))).toMatch(/^nak .*dark\n/);
});
