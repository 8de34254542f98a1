import { defineModule, input, inputsFor, mux, named, output } from '../../sim/index.ts';
import { OLED_SETTINGS } from './oled-registers.ts';
import { COLUMNS, LAST_COLUMN } from './row-fetch.ts';
import { STRAPPED } from './strap-overrides.ts';

/** The SEG pins on each side of the die. */
const HALF = named('HALF', COLUMNS / 2);

/** The SEG pin of a column, in each of the eight configurations (US2066 table 6-4). */
export const SegMapping = defineModule(
  'seg_mapping',
  {
    column: input(7),
    ...inputsFor(STRAPPED, 'BDS'),
    ...inputsFor(OLED_SETTINGS, 'seg_alternate', 'seg_swap'),
    pin: output(7),
  },
  (m, io) => {
    const directed = m.wire('directed', mux(io.BDS, io.column, LAST_COLUMN.sized(7).sub(io.column)));
    const dealt = m.wire('dealt', mux(io.seg_alternate, directed.shr(1).add(mux(directed.bit(0), HALF, 0)), directed));
    m.assign(io.pin, mux(io.seg_swap, mux(dealt.lt(HALF), dealt.add(HALF), dealt.sub(HALF)), dealt));

    m.rules(() => {
      m.assert('every column has a SEG pin', io.pin.lt(COLUMNS), { when: io.column.lt(COLUMNS) });
    });
  },
);
