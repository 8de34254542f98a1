import { concat, constant, defineModule, input, inputsFor, mux, named, output } from '../../sim/index.ts';
import { COLUMNS } from './address-counter.ts';
import { graphicByte } from './data-register.ts';
import { MODES } from './mode-registers.ts';
import { CELL_WIDTH, TIMING } from './row-timing.ts';

/** Characters that one chip shows of each line. */
const CHARACTERS = named('CHARACTERS', COLUMNS / CELL_WIDTH.value);

const TWO_LINE_ROWS = named('TWO_LINE_ROWS', 16);
const TALL_LINE_ROWS = named('TALL_LINE_ROWS', 11);
const ONE_LINE_ROWS = named('ONE_LINE_ROWS', 8);

export const FETCH = {
  /** Row 0 to 7 of a pattern, or to 10 in the 5 × 10 font. */
  glyph_row: output(4),
  tall_font: output(1),
  /** High for one clock, twice in a character's five: read DDRAM at `scan_address`. */
  read_code: output(1),
  /** High a clock later, when the code is valid: read CGROM and CGRAM. */
  read_glyph: output(1),
  /** High a clock after that, when the dots are valid: the serializer takes them. */
  take: output(1),
  /** Valid with `take`: this character is the slave's. */
  for_slave: output(1),
  scan_address: output(7),
  /** High at every clock of a fetch in graphic mode. */
  read_graphic: output(1),
  graphic_address: output(8),
  /** The row's bit in a byte of graphic RAM. */
  graphic_bit: output(3),
  /** One less than the duty. */
  last_row: output(4),
};

/**
 * Addresses the RAMs for the next row (OLED-0010, "Display data RAM"). In the five clocks of a character it fetches
 * two: one for this chip's columns, and the one twenty places on for a slave's.
 */
export const RowFetch = defineModule(
  'row_fetch',
  {
    fetch_row: input(4),
    ...inputsFor(TIMING, 'fetching', 'character', 'dot'),
    ...inputsFor(MODES, 'GC', 'N', 'F'),
    shift: input(7),
    /** In graphic mode, the last row of the frame and the RAM row that is shown first. */
    last_graphic_row: input(4),
    start_line: input(4),
    ...FETCH,
  },
  (m, io) => {
    const { fetching, dot, fetch_row, GC, N } = io;
    m.assign(io.tall_font, io.F.and(N.not()));
    const lastOfText = mux(N, TWO_LINE_ROWS.minus(1), mux(io.F, TALL_LINE_ROWS.minus(1), ONE_LINE_ROWS.minus(1)));
    m.assign(io.last_row, mux(GC, io.last_graphic_row, lastOfText));
    m.assign(io.glyph_row, mux(N, fetch_row.bits(2, 0).extend(4), fetch_row));

    m.assign(io.read_code, fetching.and(dot.oneOf(0, 2)));
    m.assign(io.read_glyph, fetching.and(dot.oneOf(1, 3)));
    m.assign(io.take, fetching.and(dot.oneOf(2, 4)));
    m.assign(io.for_slave, dot.gte(3));
    const offset = m.wire('offset', io.shift.add(io.character.extend(7), mux(dot.any(), CHARACTERS, 0)));
    m.assign(io.scan_address, mux(N, concat(fetch_row.bit(3), offset.bits(5, 0)), offset));

    /** The column whose dot is due at the next clock. It starts below 0, where graphic RAM reads as dark. */
    const column = m.wire(
      'column',
      concat(io.character, constant(0, 2)).add(io.character.extend(7), dot.extend(7)).sub(CELL_WIDTH.minus(1)),
    );
    const ramRow = m.wire('ram_row', fetch_row.add(io.start_line));
    m.assign(io.read_graphic, GC.and(fetching));
    m.assign(io.graphic_address, graphicByte(ramRow.bit(3), column));
    m.assign(io.graphic_bit, ramRow.bits(2, 0));

    m.rules(() => {
      m.assert('the fetch goes no more than one character past the columns', io.character.lte(CHARACTERS), {
        when: fetching,
      });
    });
  },
);
