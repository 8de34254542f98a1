import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { CursorControl } from './cursor-control.ts';

const [GLYPH, FILLED] = [0b01010, 0b11111];

test.each([
  ['the underline is row 8', { C: 1, glyph_row: 7 }, [FILLED, FILLED]],
  ['with 5 × 10 dots it is row 11', { C: 1, tall_font: 1, glyph_row: 10 }, [FILLED, FILLED]],
  ['with 5 × 10 dots it is not row 8', { C: 1, tall_font: 1, glyph_row: 7 }, [GLYPH, GLYPH]],
  ['blink alternates with a dark cell', { B: 1 }, [GLYPH, 0]],
  ['other cells are left alone', { C: 1, B: 1, glyph_row: 7, scan_address: 0x06 }, [GLYPH, GLYPH]],
])('%s', (_, inputs, phases) => {
  const cursor = testbench(CursorControl, { glyph: GLYPH, AC: 0x46, scan_address: 0x46, ...inputs }).step({
    read_code: 1,
  });
  expect([0, 1].map((blinking) => cursor.set({ blinking }).get('dots'))).toEqual(phases);
});
