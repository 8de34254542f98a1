import { concat, defineModule, input, inputsFor, output } from '../../sim/index.ts';
import { INSTRUCTION, Op } from './instructions.ts';
import { MODES } from './mode-registers.ts';

/** The corner `rows-swap`: once N has changed with the display on, the two lines change places until power-off. */
export const LineSwap = defineModule(
  'line_swap',
  { ...INSTRUCTION, ...inputsFor(MODES, 'D', 'N', 'GC'), scan_row: input(4), fetch_row: output(4) },
  (m, io) => {
    const swapped = m.reg('swapped', 1, { reset: false });
    m.when(io.op.eq(Op.FUNCTION_SET).and(io.D, io.data.bit(3).neq(io.N)), () => m.next(swapped, 1));
    const swaps = m.crossing('swaps', swapped.and(io.N, io.GC.not()), 'quasi-static');
    m.assign(io.fetch_row, concat(io.scan_row.bit(3).xor(swaps), io.scan_row.bits(2, 0)));
  },
);
