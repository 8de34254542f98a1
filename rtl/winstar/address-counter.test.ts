import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { AddressCounter } from './address-counter.ts';

const after = (counter, address, op, inputs) =>
  counter
    .step({ op: 'DDRAM_ADDRESS', data: 0x80 | address })
    .step({ op, ...inputs })
    .get('AC');

test('AC is seven bits with a plain wrap, in both directions', () => {
  const counter = testbench(AddressCounter);
  for (const [last, first] of [
    [0x27, 0x28],
    [0x3f, 0x40],
    [0x63, 0x64],
    [0x7f, 0x00],
  ]) {
    expect(after(counter, last, 'WRITE_RAM', { ID: 1 })).toBe(first);
    expect(after(counter, first, 'READ_RAM', { ID: 0 })).toBe(last);
  }
});

test('Clear leaves it, Home zeroes it, and a cursor shift follows R/L', () => {
  const counter = testbench(AddressCounter);
  expect(after(counter, 5, 'CLEAR_DISPLAY')).toBe(5);
  expect(after(counter, 5, 'RETURN_HOME')).toBe(0);
  expect(after(counter, 5, 'CURSOR_SHIFT', { data: 0x14, ID: 0 })).toBe(6);
  expect(after(counter, 5, 'CURSOR_SHIFT', { data: 0x10, ID: 1 })).toBe(4);
});

test('CGRAM wraps at 64', () => {
  const counter = testbench(AddressCounter, { ID: 1 }).step({ op: 'CGRAM_ADDRESS', data: 0x7f });
  expect(counter.step({ op: 'WRITE_RAM' }).outputs).toMatchObject({ AC: 0, in_cgram: 1 });
});

test('graphic mode counts past a CGRAM address, and hands six bits of it back', () => {
  const counter = testbench(AddressCounter, { ID: 1 }).step({ op: 'CGRAM_ADDRESS', data: 0x7f });
  expect(counter.step({ op: 'WRITE_RAM', GC: 1 }).outputs.AC).toBe(0x40);
  expect(counter.step({ op: 'GRAPHIC_MODE', data: 0x1f }).outputs.AC).toBe(0x40);
  expect(counter.step({ op: 'GRAPHIC_MODE', data: 0x17 }).outputs).toMatchObject({ AC: 0, in_cgram: 1 });
});

test('in graphic mode page and column are set apart, and column 99 leads to the other page', () => {
  const counter = testbench(AddressCounter, { GC: 1, ID: 1 }).step({ op: 'DDRAM_ADDRESS', data: 0x80 + 99 });
  expect(counter.step({ op: 'CGRAM_ADDRESS', data: 0x41 }).outputs).toMatchObject({ AC: 99, page: 1 });
  expect(counter.step({ op: 'WRITE_RAM' }).outputs).toMatchObject({ AC: 0, page: 0 });
  expect(counter.step({ ID: 0 }).outputs).toMatchObject({ AC: 99, page: 1 });
  expect(counter.step({ op: 'DDRAM_ADDRESS', data: 0x87 }).outputs).toMatchObject({ AC: 7, page: 1 });
});
