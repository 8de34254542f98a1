import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { AddressCounter } from './address-counter.ts';

const after = (counter, address, op, inputs) =>
  counter
    .step({ op: 'DDRAM_ADDRESS', data: 0x80 | address })
    .step({ op, ...inputs })
    .get('AC');

test.each([
  [
    'ONE',
    [
      [0x4f, 0x00],
      [0x27, 0x28],
    ],
  ],
  [
    'TWO',
    [
      [0x27, 0x40],
      [0x67, 0x00],
      [0x13, 0x14],
    ],
  ],
  [
    'THREE',
    [
      [0x13, 0x20],
      [0x33, 0x40],
      [0x53, 0x00],
    ],
  ],
  [
    'FOUR',
    [
      [0x13, 0x20],
      [0x33, 0x40],
      [0x53, 0x60],
      [0x73, 0x00],
    ],
  ],
])('line mode %s: AC runs from a line into the next, and back', (line_mode, steps) => {
  const counter = testbench(AddressCounter, { line_mode });
  for (const [last, first] of steps) {
    expect(after(counter, last, 'WRITE_RAM', { ID: 1 })).toBe(first);
    expect(after(counter, first, 'READ_RAM', { ID: 0 })).toBe(last);
  }
});

test('outside the lines it just counts', () => {
  expect(after(testbench(AddressCounter, { line_mode: 'FOUR', ID: 1 }), 0x14, 'WRITE_RAM')).toBe(0x15);
});

test('a cursor shift follows R/L, not I/D, and a display shift leaves AC alone', () => {
  const counter = testbench(AddressCounter);
  expect(after(counter, 5, 'CURSOR_SHIFT', { data: 0x14, ID: 0 })).toBe(6);
  expect(after(counter, 5, 'CURSOR_SHIFT', { data: 0x10, ID: 1 })).toBe(4);
  expect(after(counter, 5, 'DISPLAY_SHIFT', { data: 0x1c })).toBe(5);
});

test.each(['CLEAR_DISPLAY', 'RETURN_HOME'])('CGRAM wraps at 64, until %s selects DDRAM', (op) => {
  const counter = testbench(AddressCounter, { ID: 1 }).step({ op: 'CGRAM_ADDRESS', data: 0x7f });
  expect(counter.set({ op: 'WRITE_RAM' }).tick(2).outputs).toEqual({ AC: 1, in_cgram: 1 });
  expect(counter.step({ op }).outputs).toEqual({ AC: 0, in_cgram: 0 });
});
