import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { LineSwap } from './line-swap.ts';

const CHANGE = { op: 'FUNCTION_SET', data: 0x38, D: 1, N: 0 };
const rowAfter = (strobe, modes = {}) =>
  testbench(LineSwap)
    .step(strobe)
    .set({ N: 1, scan_row: 3, ...modes })
    .get('fetch_row');

test('only a change of N with the display on swaps the lines', () => {
  const strobes = [CHANGE, { ...CHANGE, D: 0 }, { ...CHANGE, N: 1 }, { ...CHANGE, op: 'WRITE_RAM' }];
  expect(strobes.map((strobe) => rowAfter(strobe))).toEqual([11, 3, 3, 3]);
});

test('the lines stay swapped until a strobe finds the display off, as Display On does', () => {
  const swapped = () => testbench(LineSwap).step(CHANGE).set({ N: 1, scan_row: 3, op: 'DISPLAY_CONTROL' });
  expect([1, 0].map((D) => swapped().step({ D }).get('fetch_row'))).toEqual([11, 3]);
});

test('one line, and graphic mode, have no lines to swap', () => {
  expect([rowAfter(CHANGE, { N: 0 }), rowAfter(CHANGE, { GC: 1 })]).toEqual([3, 3]);
});
