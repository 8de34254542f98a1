import { defineModule, input, mux, named, output, states } from '../../sim/index.ts';
import { tally } from '../rule-helpers.ts';
import { COLUMNS } from './address-counter.ts';

const Fetch = states('fetch', ['IDLE', 'PRIME', 'SHIFT']);
export const CELL_WIDTH = named('CELL_WIDTH', 5);

/** The fetch takes the end of a row: one character to fill the pipeline, 100 dots, and a clock to latch them. */
const FETCH_CLOCKS = named('FETCH_CLOCKS', CELL_WIDTH.value + COLUMNS + 1);
/** The first row after reset is only as long as the shortest. */
const FIRST_ROW_CLOCKS = named('FIRST_ROW_CLOCKS', 128);

export const TIMING = {
  /** High for the last clock of a row. */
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
  const left = m.reg('left', 11, { init: FIRST_ROW_CLOCKS.minus(1) });
  m.assign(io.row_end, left.eq(0));
  m.next(left, mux(io.row_end, io.row_clocks, left).sub(1));

  const state = m.reg('state', Fetch);
  const [character, dot] = [m.reg(io.character), m.reg(io.dot)];
  m.assign(io.fetching, state.neq(Fetch.IDLE));
  m.assign(io.shifting, state.eq(Fetch.SHIFT));
  m.switch(state)
    .case(Fetch.IDLE, () => {
      m.when(left.eq(FETCH_CLOCKS), () => {
        m.next(character, 0);
        m.next(state, Fetch.PRIME);
      });
    })
    .case([Fetch.PRIME, Fetch.SHIFT], () => {
      m.when(dot.lt(CELL_WIDTH.minus(1)), () => m.next(dot, dot.add(1))).otherwise(() => {
        m.next(dot, 0);
        m.next(character, character.add(1));
        m.next(state, mux(left.eq(1), Fetch.IDLE, Fetch.SHIFT));
      });
    });

  m.rules(() => {
    const done = m.wire('clocks_fetched', character.extend(11).shl(2).add(character.extend(11), dot.extend(11)));
    const isOnTime = left.extend(12).add(done.extend(12)).eq(FETCH_CLOCKS.minus(1)).and(left.any(), dot.lt(CELL_WIDTH));
    const mayRest = left.gte(FETCH_CLOCKS).or(io.row_end).and(dot.eq(0));
    m.assert('the fetch keeps step with the end of its row', mux(io.fetching, isOnTime, mayRest));
    m.cover('the last dot of a fetch', io.fetching.and(left.eq(1)));
    m.assert('SYNC is high for the 100 clocks before the last of a row', io.shifting.eq(left.lte(COLUMNS)), {
      when: left.any(),
    });
    m.assert('the fetch is done before its row ends', io.fetching.not().and(m.past(io.shifting)), { when: io.row_end });

    const length = m.reg('length', 11, { init: FIRST_ROW_CLOCKS });
    m.when(io.row_end, () => m.next(length, io.row_clocks));
    const passed = tally(m, 'passed', 11, { restart: io.row_end });
    m.assert(
      'each row is as long as was set when it began',
      passed.extend(12).add(left.extend(12), 1).eq(length.extend(12)),
    );
  });
});
