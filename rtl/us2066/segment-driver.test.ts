import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { SegmentDriver } from './segment-driver.ts';

/** Lays a character out from a column on, with each column on the pin of its number. */
function layOut(driver, dots, first, width) {
  driver.step({ load: 1, dots }).set({ load: 0, step: 1, put: 1 });
  for (let column = first; column < first + width; column++) driver.step({ column, pin: column });
  return driver.set({ step: 0, put: 0 });
}

test('a row reaches the pins only when the one before ends, leftmost dot first', () => {
  const driver = layOut(testbench(SegmentDriver, { lit: 1 }), 0b111001, 95, 5);
  expect(driver.get('seg')).toBe(0n);
  expect(driver.step({ row_end: 1 }).get('seg')).toBe(0b10011n << 95n);
});

test('the 6-dot font shows bit 5, and leaves columns 96 to 99 dark', () => {
  const driver = layOut(testbench(SegmentDriver, { lit: 1, FW: 1 }), 0b100001, 90, 6);
  expect(layOut(driver, 0b111111, 96, 4).step({ row_end: 1 }).get('seg')).toBe(0b100001n << 90n);
});

test('fading out darkens the pins, and Display Off stops the phases too', () => {
  const driver = layOut(testbench(SegmentDriver, { lit: 1, row_phase: 'DRIVE' }), 0b10000, 0, 5).step({ row_end: 1 });
  expect(driver.outputs).toEqual({ seg: 1n, phase: 'DRIVE' });
  expect(driver.set({ faded_out: 1 }).outputs).toEqual({ seg: 0n, phase: 'DRIVE' });
  expect(driver.set({ faded_out: 0, lit: 0 }).outputs).toEqual({ seg: 0n, phase: 'OFF' });
});
