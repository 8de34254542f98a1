import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { BusyFlag } from './busy-flag.ts';

const CROSSING = 3;
const strobe = (flag, op) => flag.step({ op }, 'host_clk');

test('each access has its execution time', () => {
  const flag = testbench(BusyFlag);
  const clocks = (op) => strobe(flag, op).until('busy', 0);
  expect(['NONE', 'READ_STATUS'].map(clocks)).toEqual([0, 0]);
  expect(['WRITE_RAM', 'READ_RAM', 'ENTRY_MODE'].map(clocks)).toEqual(Array(3).fill(20 + CROSSING));
  expect(['CLEAR_DISPLAY', 'RETURN_HOME'].map(clocks)).toEqual(Array(2).fill(820 + CROSSING));
});

test('a write during Clear does not shorten it', () => {
  const flag = strobe(testbench(BusyFlag), 'CLEAR_DISPLAY').tick(100);
  expect(strobe(flag, 'WRITE_RAM').until('busy', 0)).toBe(720 + CROSSING);
});
