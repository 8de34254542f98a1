import { expect, test } from 'vitest';
import { runsOf, testbench } from '../../sim/testing/testbench.ts';
import { RowTiming } from './row-timing.ts';

test.each([
  ['reset', { phase_1: 8, phase_2: 7 }, [18, 7]],
  ['the shortest', { phase_1: 0, phase_2: 1 }, [2, 1]],
  ['the longest', { phase_1: 15, phase_2: 15 }, [32, 15]],
  ['the invalid 0', { phase_1: 8, phase_2: 0 }, [18, 1]],
])('the three phases of a row, in DCLKs: %s', (_, lengths, [first, second]) => {
  const timing = testbench(RowTiming, { dclk: 1, ...lengths }).through('row_end');
  const phases = timing.levels('row_phase', () => timing.through('row_end'));
  expect(runsOf(phases)).toEqual([
    ['DISCHARGE', first],
    ['PRECHARGE', second],
    ['DRIVE', 126],
  ]);
});

test('the first row after reset is 151 DCLKs, and clocks between them do not count', () => {
  const timing = testbench(RowTiming, { phase_1: 8, phase_2: 7 }).tick(10);
  expect(timing.set({ dclk: 1 }).until('row_end') + 1).toBe(151);
});
