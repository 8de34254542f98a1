import { concat, constant, defineModule, input, inputsFor, mux, output } from '../../sim/index.ts';
import { MODES } from './mode-registers.ts';
import { STRAPPED } from './strap-overrides.ts';

/** Sets the duty, eight rows a line, and selects the row's COM pin (US2066 §5.5, §7.1.3). */
export const CommonDriver = defineModule(
  'common_driver',
  {
    row: input(5),
    lit: input(1),
    ...inputsFor(MODES, 'line_mode'),
    ...inputsFor(STRAPPED, 'BDC'),
    last_row: output(5),
    com: output(32),
  },
  (m, io) => {
    m.assign(io.last_row, concat(io.line_mode, constant(7, 3)));
    const pin = m.wire('pin', mux(io.BDC, io.row, io.row.not()));
    m.assign(io.com, io.lit.extend(32).shl(pin));
  },
);
