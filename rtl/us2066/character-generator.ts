import { binary, concat, defineModule, input, inputsFor, mux, output, select } from '../../sim/index.ts';
import { MODES } from './mode-registers.ts';
import { STRAPPED } from './strap-overrides.ts';

/** The codes below this show CGRAM, by OPR (table 5-4). */
export const CUSTOM_CODES = [16, 8, 6, 0];

/** Picks a row of six dots from CGROM or CGRAM, and blinks a custom one (US2066 §5.12, §5.13, table 5-5). */
export const CharacterGenerator = defineModule(
  'character_generator',
  {
    code: input(8),
    glyph_row: input(3),
    blinking: input(1),
    ...inputsFor(MODES, 'FW', 'BE'),
    ...inputsFor(STRAPPED, 'OPR'),
    rom_dots: input(5),
    cgram_byte: input(8),
    cgram_address: output(6),
    /** Bit 5 shows only in the 6-dot font, as the leftmost dot. */
    glyph: output(6),
  },
  (m, io) => {
    m.assign(io.cgram_address, concat(io.code.bits(2, 0), io.glyph_row));
    const customCodes = m.wire('custom_codes', 8, select(io.OPR, CUSTOM_CODES));

    /** B1 blinks the whole row, and B0 its leftmost dot. */
    const blinkDots = m.wire(
      'blink_dots',
      6,
      select(io.cgram_byte.bits(7, 6), [0, mux(io.FW, binary(0b100000), binary(0b010000)), binary(0b111111)]),
    );
    const custom = m.wire('custom', io.cgram_byte.bits(5, 0).and(mux(io.BE.and(io.blinking), blinkDots, 0).not()));
    m.assign(io.glyph, mux(io.code.lt(customCodes), custom, io.rom_dots.extend(6)));
  },
);
