import { defineModule, input, inputsFor, mux, output, select } from '../../sim/index.ts';
import { LINES, LineMode } from './lines.ts';
import { MODES } from './mode-registers.ts';

/** Where a line lies among the 80 cells of DDRAM (US2066 §5.11). */
export const LineGeometry = defineModule(
  'line_geometry',
  { ...inputsFor(MODES, 'line_mode'), line: input(2), length: output(7), first_cell: output(7) },
  (m, io) => {
    const lengths = LINES.map(({ length }) => length);
    m.assign(io.length, select(io.line_mode, lengths));
    const quarter = m.wire('quarter', mux(io.line_mode.eq(LineMode.TWO), io.line.shl(1), io.line));
    m.assign(io.first_cell, select(quarter, [0, 20, 40, 60]));
  },
);
