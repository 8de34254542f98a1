import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { CharacterGenerator } from './character-generator.ts';

test('codes 00h to 0Fh show CGRAM', () => {
  const generator = testbench(CharacterGenerator, { cgram_dots: 0b10101, rom_dots: 0b01110 });
  expect([0x00, 0x0f, 0x10].map((code) => generator.set({ code }).get('glyph'))).toEqual([0b10101, 0b10101, 0b01110]);
});

test('a 5 × 8 pattern is picked by bits 2 to 0, and a 5 × 10 one by bits 2 and 1', () => {
  const generator = testbench(CharacterGenerator, { code: 0b1101, glyph_row: 3 });
  expect(generator.get('cgram_address')).toBe(0b101_011);
  expect(generator.set({ tall_font: 1, glyph_row: 9 }).get('cgram_address')).toBe(0b10_1001);
});

test('rows 9 and 10 come from the descenders, and in row 11 only CGRAM has dots', () => {
  const generator = testbench(CharacterGenerator, { tall_font: 1, cgram_dots: 1, rom_dots: 2, descender_dots: 4 });
  const rowsOf = (code) => [7, 8, 9, 10].map((glyph_row) => generator.set({ code, glyph_row }).get('glyph'));
  expect(rowsOf(0x41)).toEqual([2, 4, 4, 0]);
  expect(rowsOf(0x00)).toEqual([1, 1, 1, 1]);
});
