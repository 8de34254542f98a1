import { concat, defineModule, input, mux, output } from '../../sim/index.ts';
import { ever, steady } from '../rule-helpers.ts';
import { COLUMNS } from './address-counter.ts';

/**
 * The bidirectional shift register and the latch behind the SEG pins, alike in a master and a slave. Dots enter at
 * the falling clock while SYNC is high, and are latched at the first rising clock that finds it low again.
 */
export const SegmentDriver = defineModule(
  'segment_driver',
  {
    d: input(1),
    sync: input(1),
    disp: input(1),
    /** 1: the first dot ends at SEG1. */
    shl: input(1),
    /** High for the clock that latches a row: the first after SYNC. */
    latching: output(1),
    seg: output(COLUMNS),
  },
  (m, io) => {
    const shifter = m.reg('shifter', COLUMNS, { edge: 'falling' });
    m.when(io.sync, () => {
      m.when(io.shl, () => m.next(shifter, concat(io.d, shifter.bits(COLUMNS - 1, 1)))).otherwise(() => {
        m.next(shifter, concat(shifter.bits(COLUMNS - 2, 0), io.d));
      });
    });

    const wasSync = m.reg('was_sync', 1);
    m.next(wasSync, io.sync);
    m.assign(io.latching, wasSync.and(io.sync.not()));
    const shownRow = m.reg('shown_row', COLUMNS);
    m.when(io.latching, () => m.next(shownRow, shifter));
    m.assign(io.seg, mux(io.disp, shownRow, 0));

    m.rules(() => {
      m.assert('SEG is steady within a row, unless the display turns on or off', steady(m, io.seg), {
        when: io.disp.and(m.past(io.disp), m.past(io.latching).not()),
      });
      const hadDot = ever(m, 'had_dot', io.sync.and(io.d), { edge: 'falling' });
      m.assert('no dot is lit until a lit one has been shifted in', shifter.or(shownRow).eq(0), { when: hadDot.not() });
      m.assert('a row is latched only after SYNC', ever(m, 'had_sync', io.sync), { when: io.latching });
    });
  },
);
