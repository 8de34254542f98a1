import { defineModule, input, inputsFor, mux, named, output } from '../../sim/index.ts';
import { MODES } from './mode-registers.ts';

const ALL_DOTS = named('ALL_DOTS', 0b111111, 2);
const CURSOR_ROW = named('CURSOR_ROW', 7);

/** Lays the cursor over a character's dots, then reverse video over all (US2066 §5.10, §7.1.4, §7.1.5, §7.1.9). */
export const CursorControl = defineModule(
  'cursor_control',
  {
    glyph: input(6),
    glyph_row: input(3),
    scan_cell: input(7),
    cursor_cell: input(7),
    blinking: input(1),
    ...inputsFor(MODES, 'C', 'B', 'BW', 'REV'),
    dots: output(6),
  },
  (m, io) => {
    const filled = m.wire('filled', io.C.and(io.glyph_row.eq(CURSOR_ROW)).or(io.B.and(io.blinking)));
    /** B/W overrides C and B. */
    const underCursor = m.wire(
      'under_cursor',
      mux(io.BW, mux(io.blinking, io.glyph.not(), io.glyph), mux(filled, ALL_DOTS, io.glyph)),
    );
    const upright = m.wire('upright', mux(io.scan_cell.eq(io.cursor_cell), underCursor, io.glyph));
    m.assign(io.dots, mux(io.REV, upright.not(), upright));
  },
);
