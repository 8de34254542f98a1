import { concat, constant, defineModule, inputsFor, mux, named, output, select, states } from '../../sim/index.ts';
import { ever } from '../rule-helpers.ts';
import { LAYOUT, MAX_SCROLL } from './line-layout.ts';
import { MODES } from './mode-registers.ts';
import { DCLK, rowAge, TIMING } from './row-timing.ts';

const Fetch = states('fetch', ['START', 'SEEK', 'DOTS', 'DONE']);
export const COLUMNS = 100;
export const LAST_COLUMN = named('COLUMNS', COLUMNS).minus(1);
const FETCH_DCLKS = 121;

export const FETCH = {
  scan_cell: output(7),
  /** High with the `step` of a character's first dot: read DDRAM at `scan_cell`. */
  read_code: output(1),
  /** High with its second, when the code is valid: read CGROM and CGRAM. */
  read_glyph: output(1),
  /** High with its last, when the dots are valid: the segment driver takes them. */
  load: output(1),
  /** High with each DCLK of the state DOTS: the segment driver moves on by one dot. */
  step: output(1),
  /** High with a `step` whose dot belongs in `column`. */
  put: output(1),
  column: output(7),
};

/**
 * Walks through the next row at one dot a DCLK, a character ahead of the segment driver. It needs at most 121 DCLKs
 * of the 129 in the shortest row. The datasheet gives only the result; this mechanism is assumed.
 */
export const RowFetch = defineModule(
  'row_fetch',
  {
    ...DCLK,
    ...inputsFor(TIMING, 'row_end'),
    ...inputsFor(MODES, 'FW'),
    ...inputsFor(LAYOUT, 'first_cell', 'length', 'start', 'scroll'),
    ...FETCH,
  },
  (m, io) => {
    const state = m.reg('state', Fetch);
    const offset = m.reg('offset', 7);
    /** Dots to pass before column 0. */
    const skip = m.reg('skip', 6);
    /** The place within a character. */
    const dot = m.reg('dot', 3);
    m.reg(io.column);

    const width = m.wire('width', 6, mux(io.FW, 6, 5));
    const nextOffset = m.wire('next_offset', mux(offset.add(1).gte(io.length), 0, offset.add(1)));
    m.assign(io.scan_cell, io.first_cell.add(offset));
    m.assign(io.step, io.dclk.and(state.eq(Fetch.DOTS)));
    m.assign(io.read_code, io.step.and(dot.eq(0)));
    m.assign(io.read_glyph, io.step.and(dot.eq(1)));
    m.assign(io.load, io.step.and(dot.gte(mux(io.FW, 5, 4))));
    m.assign(io.put, io.step.and(skip.eq(0)));

    m.when(io.dclk, () => {
      m.switch(state)
        .case(Fetch.START, () => {
          m.next(offset, io.start);
          m.next(skip, io.scroll);
          m.next(dot, 0);
          m.next(io.column, 0);
          m.next(state, Fetch.SEEK);
        })
        .case(Fetch.SEEK, () => {
          m.when(skip.gte(width), () => {
            m.next(skip, skip.sub(width));
            m.next(offset, nextOffset);
          }).otherwise(() => {
            /** One character's time passes before the first is loaded. */
            m.next(skip, skip.add(width));
            m.next(state, Fetch.DOTS);
          });
        })
        .case(Fetch.DOTS, () => {
          m.next(dot, mux(io.load, 0, dot.add(1)));
          m.when(io.load, () => m.next(offset, nextOffset));
          m.when(skip.any(), () => m.next(skip, skip.sub(1)))
            .elseWhen(io.column.eq(LAST_COLUMN), () => m.next(state, Fetch.DONE))
            .otherwise(() => m.next(io.column, io.column.add(1)));
        })
        .case(Fetch.DONE, () => m.when(io.row_end, () => m.next(state, Fetch.START)));
    });

    m.rules(() => {
      const age = rowAge(m, io).extend(11);
      const [toSkip, toPut] = [skip.extend(11), constant(COLUMNS, 11).sub(io.column.extend(11))];
      /** Each DCLK of the seek passes five dots or more. */
      const reach = age.shl(2).add(age, toSkip);
      const seekIsOnTime = reach.lte(5 + MAX_SCROLL.value).and(io.column.eq(0));
      const dotsAreOnTime = age.add(toSkip, toPut).lte(FETCH_DCLKS).and(io.column.lt(COLUMNS));
      const isOnTime = m.wire('is_on_time', 1, select(state, [age.eq(0), seekIsOnTime, dotsAreOnTime]));
      m.assert(`the work left fits in ${FETCH_DCLKS} DCLKs of the row`, isOnTime, { when: state.neq(Fetch.DONE) });
      m.assert('the fetch is done before its row ends', state.eq(Fetch.DONE), { when: io.row_end });
      m.assert('every column has had its dot when the fetch is done', io.column.eq(LAST_COLUMN), {
        when: state.eq(Fetch.DONE),
      });
      const steps = concat(io.read_code, io.read_glyph, io.load);
      m.assert("a character's steps come one at a time, each with a dot", steps.oneOf(1, 2, 4).and(io.step), {
        when: steps.any(),
      });

      const longest = m.reg('longest', 7);
      m.when(state.eq(Fetch.START).or(io.length.gt(longest)), () => m.next(longest, io.length));
      m.assert('the fetch stays within its line, unless the host has just shortened it', offset.lt(longest), {
        when: state.neq(Fetch.START),
      });
      m.assert('the first fetch starts like any other', state.eq(Fetch.START), { when: ever(m, 'ran', io.dclk).not() });
    });
  },
);
