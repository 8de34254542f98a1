import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { CharacterGenerator } from './character-generator.ts';

test.each([
  [0b00, 16],
  [0b01, 8],
  [0b10, 6],
  [0b11, 0],
])('OPR=%i shows CGRAM for the first %i codes', (OPR, count) => {
  const generator = testbench(CharacterGenerator, { OPR, cgram_byte: 0b10101, rom_dots: 0b01110 });
  const glyphs = Array.from({ length: 32 }, (_, code) => generator.set({ code }).get('glyph'));
  expect(glyphs).toEqual(Array(32).fill(0b01110).fill(0b10101, 0, count));
});

test('codes 08h to 0Fh repeat the eight patterns', () => {
  expect(testbench(CharacterGenerator, { code: 0x0d, glyph_row: 3 }).get('cgram_address')).toBe(5 * 8 + 3);
});

test('with BE, B1 blinks a row and B0 its leftmost dot (table 5-5)', () => {
  const generator = testbench(CharacterGenerator);
  const glyphs = (inputs) =>
    [0x3f, 0x7f, 0xbf, 0xff].map((cgram_byte) => generator.set({ ...inputs, cgram_byte }).get('glyph'));
  expect(glyphs({ BE: 1, blinking: 1, FW: 0 })).toEqual([0b111111, 0b101111, 0, 0]);
  expect(glyphs({ BE: 1, blinking: 1, FW: 1 })).toEqual([0b111111, 0b011111, 0, 0]);
  expect(glyphs({ BE: 1, blinking: 0 })).toEqual(Array(4).fill(0b111111));
  expect(glyphs({ BE: 0, blinking: 1 })).toEqual(Array(4).fill(0b111111));
});
