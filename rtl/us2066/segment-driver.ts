import { defineModule, input, inputsFor, mux, named, output } from '../../sim/index.ts';
import { Phase } from '../display/phase.ts';
import { ever, steady } from '../rule-helpers.ts';
import { MODES } from './mode-registers.ts';
import { COLUMNS, FETCH } from './row-fetch.ts';
import { TIMING } from './row-timing.ts';

/** Sixteen characters of six dots leave the last columns dark. */
const SIX_DOT_COLUMNS = named('SIX_DOT_COLUMNS', 96);

/** Gathers the next row dot by dot, and holds the present one on the SEG pins (US2066 §5.5). */
export const SegmentDriver = defineModule(
  'segment_driver',
  {
    dots: input(6),
    ...inputsFor(FETCH, 'load', 'step', 'put', 'column'),
    pin: input(7),
    ...inputsFor(MODES, 'FW'),
    ...inputsFor(TIMING, 'row_end', 'row_phase'),
    lit: input(1),
    faded_out: input(1),
    seg: output(COLUMNS),
    phase: output(Phase),
  },
  (m, io) => {
    /** The character being laid out, with its next dot on top. */
    const shifter = m.reg('shifter', 6);
    const nextRow = m.reg('next_row', COLUMNS);
    const shownRow = m.reg('shown_row', COLUMNS);

    const unused = m.wire('beyond_last_cell', io.FW.and(io.column.gte(SIX_DOT_COLUMNS)));
    m.when(io.load, () => m.next(shifter, mux(io.FW, io.dots, io.dots.shl(1)))).elseWhen(io.step, () => {
      m.next(shifter, shifter.shl(1));
    });
    m.when(io.put, () => m.next(nextRow.bit(io.pin), shifter.bit(5).and(unused.not())));
    m.when(io.row_end, () => m.next(shownRow, nextRow));

    m.assign(io.seg, mux(io.lit.and(io.faded_out.not()), shownRow, 0));
    m.assign(io.phase, mux(io.lit, io.row_phase, Phase.OFF));

    m.rules(() => {
      m.assert('SEG is steady within a row, unless the display or a fade turns it on or off', steady(m, io.seg), {
        when: io.lit.and(m.past(io.row_end).not(), steady(m, io.lit, io.faded_out)),
      });
      const isDark = shifter.eq(0).and(nextRow.eq(0), shownRow.eq(0));
      m.assert('no dot is lit until a lit one has been fetched', isDark, {
        when: ever(m, 'had_dots', io.load.and(io.dots.any())).not(),
      });
    });
  },
);
