import { binary, defineModule, input, inputsFor, mux, named, output } from '../../sim/index.ts';
import { MODES } from './mode-registers.ts';
import { FETCH } from './row-fetch.ts';

const CURSOR_ROW = named('CURSOR_ROW', 7);
const TALL_CURSOR_ROW = named('TALL_CURSOR_ROW', 10);

/** Underlines the character at AC, and blinks it with a dark cell (OLED-0010, "Cursor/blink control circuit"). */
export const CursorControl = defineModule(
  'cursor_control',
  {
    glyph: input(5),
    ...inputsFor(FETCH, 'read_code', 'scan_address', 'glyph_row', 'tall_font'),
    AC: input(7),
    blinking: input(1),
    ...inputsFor(MODES, 'C', 'B'),
    dots: output(5),
  },
  (m, io) => {
    const atCursor = m.reg('at_cursor', 1);
    m.when(io.read_code, () => m.next(atCursor, io.scan_address.eq(io.AC)));
    const underlined = m.wire('underlined', io.C.and(io.glyph_row.eq(mux(io.tall_font, TALL_CURSOR_ROW, CURSOR_ROW))));
    const underCursor = m.wire(
      'under_cursor',
      mux(io.B.and(io.blinking), 0, mux(underlined, binary(0b11111), io.glyph)),
    );
    m.assign(io.dots, mux(atCursor, underCursor, io.glyph));
  },
);
