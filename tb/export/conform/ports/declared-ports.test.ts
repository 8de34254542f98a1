import { expect, test } from 'vitest';
import { verilogPorts } from './verilog-ports.ts';
import { vhdlPorts } from './vhdl-ports.ts';

const listed = (ports) => ports.map(({ direction, width, name }) => `${direction} ${width} ${name}`);

test.each([
  'module top #(parameter W = 8) ((* keep *) input wire clk, e, // input old,\n output reg [99:0] seg = 0, output [W-1:0] d);',
  'module top(clk, e, seg, d); input clk, e; output [99:0] seg; output [W-1:0] d; task t; input x; endtask',
])('the ports of a Verilog module are read in either style', (header) => {
  const ports = verilogPorts([`module top_2(input other); endmodule ${header} endmodule`], 'top');
  expect(listed(ports)).toEqual(['input 1 clk', 'input 1 e', 'output 100 seg', 'output undefined d']);
});

test('the ports of a VHDL entity are read in any case, past generics and comments', () => {
  const text = `ENTITY Top IS GENERIC (w : natural := 8);
    PORT (CLK, e : IN std_logic := '0'; -- old : in bit;
      seg : BUFFER ieee.std_logic_1164.std_logic_vector (99 DOWNTO 0) := (OTHERS => '0'); d : out unsigned(w - 1 downto 0));
    END Top;`;
  expect(listed(vhdlPorts([text], 'top'))).toEqual([
    'input 1 clk',
    'input 1 e',
    'output 100 seg',
    'output undefined d',
  ]);
  expect(vhdlPorts([text], 'other')).toBeUndefined();
});
