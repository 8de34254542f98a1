import {
  concat,
  constant,
  defineModule,
  input,
  inputsFor,
  mux,
  named,
  output,
  select,
  table,
} from '../../sim/index.ts';
import { SETTINGS } from './registers.ts';

/** How many COM pins switch together, group by group, for GT = 1 to 7 (RS0012, "Graphic duty select"). */
const GROUPS = [
  [2, 2, 2, 2, 2, 2, 2, 2],
  [2, 2, 2, 2, 2, 2, 4],
  [2, 2, 2, 2, 2, 6],
  [3, 3, 3, 3, 4],
  [4, 4, 4, 4],
  [5, 5, 6],
  [8, 8],
];

const GROUP_PINS = GROUPS.flatMap((sizes, index) =>
  sizes.map((size, group) => {
    const first = sizes.slice(0, group).reduce((sum, earlier) => sum + earlier, 0);
    return [((index + 1) << 4) | group, (2 ** size - 1) << first] as const;
  }),
);

/** Oscillator clocks in a row with FROFT = 0. Each step of FROFT adds 8. */
const SHORTEST_ROW = named('SHORTEST_ROW', 320);

/** Selects the COM pin of a row, or in graphic mode its group of pins, and sets the frame's length and rate. */
export const CommonDriver = defineModule(
  'common_driver',
  {
    row: input(4),
    lit: input(1),
    GC: input(1),
    ...inputsFor(SETTINGS, 'GT', 'CMS', 'FROFT'),
    last_graphic_row: output(4),
    row_clocks: output(11),
    com: output(16),
  },
  (m, io) => {
    m.assign(io.row_clocks, concat(io.FROFT, constant(0, 3)).extend(11).add(SHORTEST_ROW));
    m.assign(io.last_graphic_row, select(io.GT, [15, ...GROUPS.map((sizes) => sizes.length - 1), 0]));

    const duty = m.wire('duty', mux(io.GC, io.GT, 0));
    const rows = [['0000_????', constant(1, 16).shl(io.row)], ...GROUP_PINS, ['1???_????', 0xffff]] as const;
    const selected = m.wire('selected', 16, table(concat(duty, io.row), rows, 0));
    const reversed = m.wire('reversed', concat(...Array.from({ length: 16 }, (_, pin) => selected.bit(pin))));
    m.assign(io.com, mux(io.lit, mux(io.CMS, reversed, selected), 0));

    m.rules(() => {
      /** A new duty acts at once, so the scan can find itself past the last group. */
      m.assert('a row that has no group selects no COM', io.com.eq(0), {
        when: io.lit.and(duty.any(), duty.lte(GROUPS.length), io.row.gt(io.last_graphic_row)),
      });
    });
  },
);
