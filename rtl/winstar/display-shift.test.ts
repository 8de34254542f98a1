import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { DisplayShift } from './display-shift.ts';

test('the shift counts round 128; Clear keeps it, and Home undoes it', () => {
  const shifter = testbench(DisplayShift);
  expect(shifter.step({ op: 'DISPLAY_SHIFT', data: 0x1c }).get('shift')).toBe(127);
  expect(shifter.set({ data: 0x18 }).tick(3).step({ op: 'CLEAR_DISPLAY' }).get('shift')).toBe(2);
  expect(shifter.step({ op: 'RETURN_HOME' }).get('shift')).toBe(0);
});

test('with S, only a DDRAM write in character mode shifts', () => {
  const shifter = testbench(DisplayShift, { S: 1, ID: 1, op: 'WRITE_RAM' });
  expect(shifter.tick(3).step({ ID: 0 }).get('shift')).toBe(2);
  shifter
    .step({ in_cgram: 1 })
    .step({ in_cgram: 0, GC: 1 })
    .step({ op: 'DISPLAY_SHIFT' })
    .step({ GC: 0, op: 'READ_RAM' });
  expect(shifter.get('shift')).toBe(2);
});
