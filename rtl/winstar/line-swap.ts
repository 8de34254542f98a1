import { type Builder, concat, defineModule, input, inputsFor, output, type Signal } from '../../sim/index.ts';
import type { ChipCorner } from '../chip-options.ts';
import { BIT, INSTRUCTION, Op } from './instructions.ts';
import { MODES } from './mode-registers.ts';

const INPUTS = { ...INSTRUCTION, ...inputsFor(MODES, 'D', 'N', 'GC'), scan_row: input(4) };

/** The corner `rows-swap`: once N has changed with the display on, the two lines change places until it goes off. */
export const LineSwap = defineModule('line_swap', { ...INPUTS, fetch_row: output(4) }, (m, io) => {
  const swapped = m.reg('swapped', 1, { reset: false });
  const changesN = io.op.eq(Op.FUNCTION_SET).and(io.data.bit(BIT.N).neq(io.N));
  m.next(swapped, io.D.and(swapped.or(changesN)));
  const isSwapped = swapped.and(io.N, io.GC.not());
  const swaps = m.crossing('swaps', isSwapped, 'quasi-static', 'A change spoils only the row that is being fetched.');
  m.assign(io.fetch_row, concat(io.scan_row.bit(3).xor(swaps), io.scan_row.bits(2, 0)));
});

/** The row to fetch: the scan's own, except in that corner. */
export function rowToFetch(m: Builder, corners: readonly ChipCorner[], inputs: Record<keyof typeof INPUTS, Signal>) {
  return corners.includes('rows-swap') ? m.instance('line_swap', LineSwap, inputs).fetch_row : inputs.scan_row;
}
