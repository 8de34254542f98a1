import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { RamAccess } from './ram-access.ts';

test('status reads alternate between AC and the part ID, and a write starts again at AC', () => {
  const access = testbench(RamAccess, { AC: 0x45, op: 'READ_STATUS' });
  const reads = (count) => access.levels('read_data', () => access.tick(count));
  expect(reads(3)).toEqual([0x45, 0x21, 0x45]);
  access.step({ op: 'ENTRY_MODE', write: 1 }).set({ op: 'READ_STATUS', write: 0, busy: 1 });
  expect(reads(2)).toEqual([0x80 | 0x45, 0x80 | 0x21]);
});

test('the latch keeps the byte of the RAM last read, so the first read from the other is a dummy', () => {
  const access = testbench(RamAccess, { rs: 1, ddram_q: 0xdd, cgram_q: 0xcc }).step({ op: 'READ_RAM' });
  expect(access.set({ in_cgram: 1 }).get('read_data')).toBe(0xdd);
  expect(access.tick().get('read_data')).toBe(0xcc);
});

test('a write goes to the RAM that was last addressed', () => {
  const access = testbench(RamAccess, { op: 'WRITE_RAM' });
  expect(access.outputs).toMatchObject({ ddram_write: 1, cgram_write: 0 });
  expect(access.set({ in_cgram: 1 }).outputs).toMatchObject({ ddram_write: 0, cgram_write: 1 });
});
