import { expect, test } from 'vitest';
import { testbench } from '../../../sim/testing/testbench.ts';
import { schematicLevels } from './schematic-levels.ts';

const Levels = schematicLevels(0);

test('the segment current is (contrast + 1) / 8 × 15 µA, in phase 3 of a lit dot', () => {
  const levels = testbench(Levels, { seg: 1, phase: 'DRIVE' });
  expect([0x0f, 0x7f, 0xff].map((contrast) => levels.set({ contrast }).get('seg_ua'))).toEqual([30, 240, 480]);
  expect(
    [{ phase: 'PRECHARGE' }, { phase: 'DRIVE', seg: 0 }].map((inputs) => levels.set(inputs).get('seg_ua')),
  ).toEqual([0, 0]);
});

test('a lit segment rises through the phases from VSL, where a dark one stays', () => {
  const levels = testbench(Levels, { external_vsl: 1 });
  const voltages = (seg) =>
    ['DISCHARGE', 'PRECHARGE', 'DRIVE'].map((phase) => levels.set({ seg, phase }).get('seg_mv'));
  const [vsl, precharge, drive] = voltages(1);
  expect(0 < vsl && vsl < precharge && precharge < drive).toBe(true);
  expect(voltages(0)).toEqual([vsl, vsl, vsl]);
  expect(levels.set({ external_vsl: 0 }).get('seg_mv')).toBe(0);
});

test('a COM pin is low while selected, and else at the share of 12 V that DBh sets', () => {
  const levels = testbench(Levels, { phase: 'DRIVE', com: 0b10 });
  expect([0, 1, 2, 3, 4].map((vcomh) => levels.set({ vcomh }).get('com_mv'))).toEqual([7800, 8520, 9240, 9960, 12_000]);
  expect(levels.set({ com: 0b01 }).get('com_mv')).toBe(0);
});
