import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { SegmentDriver } from './segment-driver.ts';

test.each([
  [1, 0b1011n],
  [0, 0b1101n << 96n],
])('with SHL=%i the first dots end at one end, and show once SYNC falls', (shl, seg) => {
  const driver = testbench(SegmentDriver, { shl, disp: 1, sync: 1 });
  for (const dot of '1101'.padEnd(100, '0')) driver.step({ d: Number(dot) });
  expect(driver.get('seg')).toBe(0n);
  expect(driver.step({ sync: 0 }).get('seg')).toBe(seg);
  expect(driver.set({ disp: 0 }).get('seg')).toBe(0n);
});

test('D is taken at the falling edge of CL', () => {
  const driver = testbench(SegmentDriver, { sync: 1, d: 1 });
  expect([1, 0].map((clk) => driver.set({ clk }).get('shifter'))).toEqual([0n, 1n]);
});
