import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { CommonDriver } from './common-driver.ts';

test('the duty is eight rows a line (table 2-1)', () => {
  const driver = testbench(CommonDriver);
  const duties = ['ONE', 'TWO', 'THREE', 'FOUR'].map((line_mode) => driver.set({ line_mode }).get('last_row') + 1);
  expect(duties).toEqual([8, 16, 24, 32]);
});

test('row r drives COM r, or COM 31 − r with BDC=0, whatever the duty', () => {
  const driver = testbench(CommonDriver, { line_mode: 'TWO', row: 3, lit: 1 });
  expect(driver.set({ BDC: 1 }).get('com')).toBe(2 ** 3);
  expect(driver.set({ BDC: 0 }).get('com')).toBe(2 ** 28);
  expect(driver.set({ lit: 0 }).get('com')).toBe(0);
});
