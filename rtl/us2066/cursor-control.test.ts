import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { CursorControl } from './cursor-control.ts';

const [GLYPH, INVERSE, FILLED] = [0b001010, 0b110101, 0b111111];

test.each([
  ['the underline is row 8', { C: 1, glyph_row: 7 }, [FILLED, FILLED]],
  ['the underline is no other row', { C: 1, glyph_row: 6 }, [GLYPH, GLYPH]],
  ['blink alternates with all dots lit', { B: 1 }, [GLYPH, FILLED]],
  ['inversion overrides C and B', { BW: 1, C: 1, B: 1, glyph_row: 7 }, [GLYPH, INVERSE]],
  ['other cells are left alone', { BW: 1, C: 1, B: 1, glyph_row: 7, scan_cell: 1 }, [GLYPH, GLYPH]],
  ['reverse video turns the cursor too', { REV: 1, B: 1 }, [INVERSE, 0]],
])('%s', (_, inputs, phases) => {
  const cursor = testbench(CursorControl, { glyph: GLYPH, ...inputs });
  expect([0, 1].map((blinking) => cursor.set({ blinking }).get('dots'))).toEqual(phases);
});
