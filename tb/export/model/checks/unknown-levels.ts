import { dataWidthOf } from '../connector.ts';
import { verilog } from '../template.ts';
import type { Check, CheckContext } from './check.ts';

const X =
  'a write ended with X on rs or d, which is taken as 0; look for a second driver, or a register with no first value';
const Z = 'a write ended with Z on rs or d, which is taken as 0; drive them until the strobe has ended';

/** Gives the task `check_levels`, for the end of a write on a parallel bus. The monitors know only 0 and 1. */
export function unknownLevels({ setup, chip, taps, report }: CheckContext): Check {
  const width = dataWidthOf(setup.bus);
  const mayBeNibbles = width === 8 && chip.DL;
  const declarations = verilog`
    reg [${width}:0] written;
    task check_levels;
      begin
    \`ifndef VERILATOR
        written = was_wires;
        ${
          mayBeNibbles &&
          verilog`
            // A host that has set 4-bit mode, or may be about to, can leave D3 to D0 open.
            if (${taps.nameOf(chip.nibbles.four_bit)} || (!was_rs && written[3:0] === 4'bz)) written[3:0] = 0;`
        }
        ${report.warn('has_x(written)', 'bus-contention', 'X', X)} else ${report.warn("^written === 1'bx", 'wrong-wiring', 'Z', Z)}
    \`endif
      end
    endtask

    function has_x(input [${width}:0] levels);
      integer at;
      begin
        has_x = 1'b0;
        for (at = 0; at <= ${width}; at = at + 1) if (levels[at] === 1'bx) has_x = 1'b1;
      end
    endfunction`;
  return { declarations };
}
