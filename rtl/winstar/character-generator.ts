import { concat, defineModule, input, inputsFor, mux, named, output } from '../../sim/index.ts';
import { FETCH } from './row-fetch.ts';

export const CUSTOM_CODES = 16;
/** The codes below this show CGRAM. */
const FIRST_ROM_CODE = named('FIRST_ROM_CODE', CUSTOM_CODES, 16);

/** Picks a row of dots from CGROM or CGRAM, which holds eight patterns of 5 × 8 or four of 5 × 10. */
export const CharacterGenerator = defineModule(
  'character_generator',
  {
    code: input(8),
    ...inputsFor(FETCH, 'glyph_row', 'tall_font'),
    /** The ROM's rows 1 to 8, and its rows 9 and 10. */
    rom_dots: input(5),
    descender_dots: input(5),
    cgram_dots: input(5),
    cgram_address: output(6),
    glyph: output(5),
  },
  (m, io) => {
    const { code, glyph_row } = io;
    m.assign(
      io.cgram_address,
      mux(io.tall_font, concat(code.bits(2, 1), glyph_row), concat(code.bits(2, 0), glyph_row.bits(2, 0))),
    );
    /** Row 11 is the cursor's. */
    const below = mux(glyph_row.bit(1), 0, io.descender_dots);
    m.assign(io.glyph, mux(code.lt(FIRST_ROM_CODE), io.cgram_dots, mux(glyph_row.bit(3), below, io.rom_dots)));
  },
);
