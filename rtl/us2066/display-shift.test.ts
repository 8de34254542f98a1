import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { DisplayShift } from './display-shift.ts';

const [LEFT, RIGHT] = [0x18, 0x1c].map((data) => ({ op: 'DISPLAY_SHIFT', data }));
const offsets = (shifter) => Object.values(shifter.outputs);

test('the lines that DS enables shift, each round its 80 cells', () => {
  const shifter = testbench(DisplayShift);
  expect(offsets(shifter.step({ ...LEFT, DS: 0b0011 }))).toEqual([1, 1, 0, 0]);
  expect(offsets(shifter.step({ ...RIGHT, DS: 0b0110 }))).toEqual([1, 0, 79, 0]);
  expect(offsets(shifter.step({ ...LEFT, DS: 0b1100 }))).toEqual([1, 0, 0, 1]);
});

test('with S, a DDRAM write shifts by I/D; a read or a CGRAM write does not (§7.1.3)', () => {
  const shifter = testbench(DisplayShift, { S: 1, DS: 0b1111, op: 'WRITE_RAM' });
  expect(shifter.set({ ID: 1 }).tick(3).get('shift_1')).toBe(3);
  expect(shifter.step({ ID: 0 }).get('shift_1')).toBe(2);
  expect(shifter.step({ in_cgram: 1 }).step({ in_cgram: 0, op: 'READ_RAM' }).get('shift_1')).toBe(2);
});

test.each(['CLEAR_DISPLAY', 'RETURN_HOME'])('%s undoes the shift of every line, enabled or not', (op) => {
  const shifter = testbench(DisplayShift, { DS: 0b1111 }).step(LEFT);
  expect(offsets(shifter.step({ op, DS: 0 }))).toEqual([0, 0, 0, 0]);
});
