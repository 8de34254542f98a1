import { defineModule, input, mux, output, Synchronizer } from '../../sim/index.ts';

export function rowScanner(width: number) {
  const ports = {
    row_end: input(1),
    /** One less than the duty. */
    last_row: input(width),
    display_on: input(1),
    /** The row that the pins show. */
    row: output(width),
    /** The row that follows, which is being fetched meanwhile. */
    fetch_row: output(width),
    /** The fetch of a frame's first row begins at this clock. */
    fetch_restart: output(1),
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
  });
}
