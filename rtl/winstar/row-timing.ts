import { defineModule, input, mux, output, states } from '../../sim/index.ts';
import { COLUMNS } from './address-counter.ts';

const Fetch = states('fetch', ['IDLE', 'PRIME', 'SHIFT']);
export const CELL_WIDTH = 5;

/** The fetch takes the end of a row: one character to fill the pipeline, 100 dots, and a clock to latch them. */
const FETCH_CLOCKS = CELL_WIDTH + COLUMNS + 1;
/** The first row after reset is only as long as the shortest. */
const FIRST_ROW_CLOCKS = 128;

export const TIMING = {
  row_end: output(1),
  /** The pipeline runs. Each of `character` lasts five clocks, which `dot` counts. */
  fetching: output(1),
  character: output(5),
  dot: output(3),
  /** Dots are on their way to the shift registers: the SYNC pin. */
  shifting: output(1),
};

/** The timing generation circuit: rows of `row_clocks`, each of which ends by fetching the next. The mechanism is assumed. */
export const RowTiming = defineModule('row_timing', { row_clocks: input(11), ...TIMING }, (m, io) => {
  /** Clocks of this row after the present one. */
  const left = m.reg('left', 11, { init: FIRST_ROW_CLOCKS - 1 });
  m.assign(io.row_end, left.eq(0));
  m.next(left, mux(io.row_end, io.row_clocks, left).sub(1));

  const state = m.reg('state', Fetch);
  const [character, dot] = [m.reg(io.character), m.reg(io.dot)];
  m.assign(io.fetching, state.neq(Fetch.IDLE));
  m.assign(io.shifting, state.eq(Fetch.SHIFT));
  m.when(io.fetching, () => {
    m.when(dot.lt(CELL_WIDTH - 1), () => m.next(dot, dot.add(1))).otherwise(() => {
      m.next(dot, 0);
      m.next(character, character.add(1));
      m.next(state, mux(left.eq(1), Fetch.IDLE, Fetch.SHIFT));
    });
  }).elseWhen(left.eq(FETCH_CLOCKS), () => {
    m.next(character, 0);
    m.next(state, Fetch.PRIME);
  });
});
