import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { CommonDriver } from './common-driver.ts';

/** The COM pins of each row of a frame, as the datasheet lists them. */
function groupsOf(driver) {
  const groups = Array.from({ length: driver.get('last_graphic_row') + 1 }, (_, row) => {
    const com = driver.set({ row }).get('com');
    const pins = Array.from({ length: 16 }, (_, bit) => bit + 1).filter((pin) => (com >> (pin - 1)) & 1);
    return pins.length > 1 ? `${pins[0]}-${pins[0] + pins.length - 1}` : pins[0];
  });
  return groups.join(' ');
}

test.each([
  [0, '1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16'],
  [1, '1-2 3-4 5-6 7-8 9-10 11-12 13-14 15-16'],
  [2, '1-2 3-4 5-6 7-8 9-10 11-12 13-16'],
  [3, '1-2 3-4 5-6 7-8 9-10 11-16'],
  [4, '1-3 4-6 7-9 10-12 13-16'],
  [5, '1-4 5-8 9-12 13-16'],
  [6, '1-5 6-10 11-16'],
  [7, '1-8 9-16'],
  [8, '1-16'],
  [15, '1-16'],
])('graphic duty %i', (GT, groups) => {
  expect(groupsOf(testbench(CommonDriver, { lit: 1, GC: 1, GT }))).toBe(groups);
});

test('CMS scans from COM16, and character mode has no groups', () => {
  const driver = testbench(CommonDriver, { lit: 1, GC: 1, GT: 6, CMS: 1 });
  expect(groupsOf(driver)).toBe('12-16 7-11 1-6');
  expect(driver.set({ GC: 0, row: 0 }).get('com')).toBe(0x8000);
  expect(driver.set({ lit: 0 }).get('com')).toBe(0);
});

test('a row is 320 + 8 × FROFT clocks', () => {
  const driver = testbench(CommonDriver);
  expect([0, 27, 127].map((FROFT) => driver.set({ FROFT }).get('row_clocks'))).toEqual([320, 536, 1336]);
});
