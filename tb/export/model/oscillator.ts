import { literal } from '../../../sim/verilog/expressions.ts';
import type { BoardSetup } from '../../board/board-netlist.ts';
import { PROFILES } from '../../board/chips/profiles.ts';
import { verilog } from './template.ts';

/** Makes `chip_clk`. `width` is that of the chip's setting. */
export function oscillator({ module, corners = [] }: BoardSetup, width: number): string {
  const profile = PROFILES[module.chip];
  const share = corners.includes('worst-case') ? profile.slowestOscillator : 1;
  const halfPeriods = Array.from({ length: 2 ** width }, (_, setting) => {
    const hz = Math.round(share * profile.oscillatorHz(setting));
    return hz > 0 && `${literal(BigInt(setting), width)}: half_period_for = ${Math.round(0.5e12 / hz)};  // ${hz} Hz`;
  });
  return verilog`
    // The oscillator follows the chip's setting. Half periods are in picoseconds, and 0 stops it.
    function integer half_period_for(input [${width - 1}:0] setting);
      case (setting)
        ${halfPeriods}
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
