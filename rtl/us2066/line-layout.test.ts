import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { LineLayout } from './line-layout.ts';

/** The line that each of the 32 rows shows, and the row of its patterns. */
function rowsOf(layout) {
  const rows = Array.from({ length: 32 }, (_, fetch_row) => layout.set({ fetch_row }).outputs);
  return [rows.map(({ first_cell }) => first_cell / 20 + 1).join(''), rows.map(({ glyph_row }) => glyph_row).join('')];
}

const [PLAIN, TALL] = ['01234567', '0011223344556677'];

test.each([
  ['DH=0', { DH: 0, UD: 0b11 }, [PLAIN, PLAIN, PLAIN, PLAIN]],
  ['UD=00', { DH: 1, UD: 0b00 }, [PLAIN, PLAIN, TALL]],
  ['UD=01', { DH: 1, UD: 0b01 }, [PLAIN, TALL, PLAIN]],
  ['UD=10', { DH: 1, UD: 0b10 }, [TALL, TALL]],
  ['UD=11', { DH: 1, UD: 0b11 }, [TALL, PLAIN, PLAIN]],
])('%s: the lines from the top (table 7-2)', (_, inputs, lines) => {
  const numbers = lines.map((rows, line) => `${line + 1}`.repeat(rows.length));
  expect(rowsOf(testbench(LineLayout, { line_mode: 'FOUR', ...inputs }))).toEqual([numbers.join(''), lines.join('')]);
});

test('a shift counts modulo the length of the line', () => {
  const layout = testbench(LineLayout, { shift_1: 79 });
  expect(['ONE', 'TWO', 'THREE', 'FOUR'].map((line_mode) => layout.set({ line_mode }).get('start'))).toEqual([
    79, 39, 19, 19,
  ]);
});

test('the lines in HS scroll by at most 48 dots, unless shift per line is chosen (table 7-5)', () => {
  const layout = testbench(LineLayout, { line_mode: 'FOUR', HS: 0b0010, fetch_row: 8 });
  expect([1, 47, 48, 63].map((SQ) => layout.set({ SQ }).get('scroll'))).toEqual([1, 47, 48, 48]);
  expect(layout.set({ fetch_row: 7 }).get('scroll')).toBe(0);
  expect(layout.set({ fetch_row: 8, DHP: 1 }).get('scroll')).toBe(0);
});
