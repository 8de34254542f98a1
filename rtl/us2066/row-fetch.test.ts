import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { RowFetch } from './row-fetch.ts';

const LINE_2 = { dclk: 1, first_cell: 20, length: 20 };
const SHORTEST_ROW = 2 + 1 + 126;

test('a character goes from DDRAM to the ROM to the driver, while the one before is laid out', () => {
  const fetch = testbench(RowFetch, LINE_2).tick(2);
  const waves = fetch.draw('scan_cell read_code read_glyph load put column', () => fetch.tick(15));
  expect(waves).toMatchInlineSnapshot(`
    "
    scan_cell  |14       |15       |16
    read_code  ‾‾________‾‾________‾‾________
    read_glyph __‾‾________‾‾________‾‾______
    load       ________‾‾________‾‾________‾‾
    put        __________‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾
    column     |0          |1|2|3|4|5|6|7|8|9
    "
  `);
});

test('a shifted and scrolled line wraps within itself', () => {
  const fetch = testbench(RowFetch, { ...LINE_2, start: 17, scroll: 7 });
  const cells = fetch.sample(
    () => fetch.get('read_code') && fetch.get('scan_cell'),
    () => fetch.tick(25),
  );
  expect(cells.filter(Boolean).slice(0, 4)).toEqual([38, 39, 20, 21]);
});

test.each([
  [0, 0],
  [0, 48],
  [1, 47],
])('with FW=%i and a scroll of %i, each column is put once within the shortest row', (FW, scroll) => {
  const fetch = testbench(RowFetch, { ...LINE_2, FW, scroll });
  const columns = fetch.sample(
    () => (fetch.get('put') ? [fetch.get('column')] : []),
    () => fetch.tick(SHORTEST_ROW - 1),
  );
  expect(columns.flat()).toEqual([...Array(100).keys()]);
  expect(fetch.step({ row_end: 1 }).get('state')).toBe('START');
});
