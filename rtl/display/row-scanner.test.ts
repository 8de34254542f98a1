import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { rowScanner } from './row-scanner.ts';

const Scanner = rowScanner(4);

function scanRows(scanner, rows) {
  for (let row = 0; row < rows; row++) scanner.set({ row_end: 0 }).tick(2).step({ row_end: 1 });
}

test('FR is high in the last row, the fetch is a row ahead, and the glass lights from the next frame', () => {
  const scanner = testbench(Scanner, { last_row: 3, display_on: 1 });
  const waves = scanner.draw('row_end row fetch_row fr lit', () => scanRows(scanner, 10));
  expect(waves).toMatchInlineSnapshot(`
    "
    row_end   __‾__‾__‾__‾__‾__‾__‾__‾__‾__‾
    row       |0 |1 |2 |3 |0 |1 |2 |3 |0 |1
    fetch_row |1 |2 |3 |0 |1 |2 |3 |0 |1 |2
    fr        _________‾‾‾_________‾‾‾______
    lit       ____________‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾
    "
  `);
});

test('Display Off does not wait for the frame to end', () => {
  const scanner = testbench(Scanner, { last_row: 3, display_on: 1 });
  scanRows(scanner, 5);
  expect(scanner.set({ row_end: 0, display_on: 0 }).until('lit', 0)).toBe(3);
});

test('a duty lowered below the present row ends the frame', () => {
  const scanner = testbench(Scanner, { last_row: 15 });
  scanRows(scanner, 10);
  scanRows(scanner.set({ last_row: 7 }), 2);
  expect(scanner.get('row')).toBe(0);
});

test('a frame of one row still has a pulse of FR', () => {
  const scanner = testbench(Scanner, { last_row: 0 });
  scanRows(scanner, 1);
  const waves = scanner.draw('row_end fr', () => scanRows(scanner, 3));
  expect(waves).toMatchInlineSnapshot(`
    "
    row_end __‾__‾__‾
    fr      ‾‾‾_‾‾_‾‾
    "
  `);
});
