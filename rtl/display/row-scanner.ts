import { defineModule, input, mux, output, Synchronizer } from '../../sim/index.ts';
import { ever } from '../rule-helpers.ts';

export function rowScanner(width: number) {
  const ports = {
    /** High for the last clock of a row. */
    row_end: input(1),
    /** One less than the duty. */
    last_row: input(width),
    display_on: input(1),
    /** The row that the pins show. */
    row: output(width),
    /** The row that follows, which is being fetched meanwhile. */
    fetch_row: output(width),
    /** High for the clock at which the fetch of a frame's first row begins. */
    fetch_restart: output(1),
    /** High for the last clock of a frame. */
    frame_end: output(1),
    /** High during the last row (US2066 §5.4). */
    fr: output(1),
    /** The drivers are on: from the next frame after Display On, until Display Off. */
    lit: output(1),
  };
  /** Counts the rows of a frame. It runs whether or not the display is on. */
  return defineModule('row_scanner', ports, (m, io) => {
    m.reg(io.row);
    m.reg(io.fetch_row, { init: 1 });
    const wraps = m.wire('wraps', io.fetch_row.gte(io.last_row));
    const inLastRow = m.wire('in_last_row', io.fetch_row.eq(0));
    m.assign(io.fetch_restart, io.row_end.and(wraps));
    m.assign(io.frame_end, io.row_end.and(inLastRow));

    m.reg(io.fr);
    m.when(io.row_end, () => {
      m.next(io.row, io.fetch_row);
      m.next(io.fetch_row, mux(wraps, 0, io.fetch_row.add(1)));
      /** Even a frame of a single row starts with a fall. */
      m.next(io.fr, wraps.and(inLastRow.not()));
    }).otherwise(() => m.next(io.fr, inLastRow));

    const on = m.instance('on', Synchronizer, { d: io.display_on });
    m.reg(io.lit);
    m.when(on.q.not(), () => m.next(io.lit, 0)).elseWhen(io.frame_end, () => m.next(io.lit, 1));

    m.rules(() => {
      const { row, fetch_row, lit } = io;
      const [rowBegan, frameBegan] = [m.past(io.row_end), m.past(io.frame_end)];
      m.assert('the row being fetched is the next one', fetch_row.eq(row.add(1)), { when: inLastRow.not() });
      m.assert('the scan starts at the top of a frame', row.eq(0).and(inLastRow.not()), {
        when: ever(m, 'has_begun', io.row_end).not(),
      });
      m.assert('rows follow in order from 0', row.eq(mux(frameBegan, 0, m.past(row).add(1))), { when: rowBegan });
      m.assert('FR is low before the last row', inLastRow, { when: io.fr });
      m.assert('FR is high in the last row, once the frame has begun', io.fr, {
        when: inLastRow.and(frameBegan.not()),
      });
      m.assert('the display comes on at the start of a frame', frameBegan, { when: lit.and(m.past(lit).not()) });
      m.assert('the display goes off within three clocks', lit.not(), {
        when: m.past(m.past(m.past(io.display_on))).not(),
      });
      m.assert('the display is off until it is turned on', lit.not(), { when: ever(m, 'was_on', io.display_on).not() });
    });
  });
}
