import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { DataRegister } from './data-register.ts';

const raised = (register) =>
  Object.keys(register.outputs).filter((name) => /(write|clear)$/.test(name) && register.get(name));

test.each([
  ['DDRAM', {}, 'ddram_write', 'ddram_clear', 0xdd],
  ['CGRAM', { in_cgram: 1 }, 'cgram_write', 'ddram_clear', 0xcc],
  ['graphic RAM', { GC: 1, in_cgram: 1 }, 'graphic_write', 'graphic_clear', 0x99],
])('writes, Clear and reads while %s is chosen', (_, inputs, write, clear, byte) => {
  const register = testbench(DataRegister, { rs: 1, ddram_q: 0xdd, cgram_q: 0xcc, graphic_q: 0x99, ...inputs });
  expect(raised(register.set({ op: 'WRITE_RAM' }))).toEqual([write]);
  expect(raised(register.set({ op: 'CLEAR_DISPLAY' }))).toEqual(['clear', clear]);
  expect(register.step({ op: 'READ_RAM', load: 1 }).get('read_data')).toBe(byte);
});

test('graphic RAM is two pages of 100 bytes, and has none from column 100 on', () => {
  const register = testbench(DataRegister);
  const byteAt = (page, AC) => register.set({ page, AC }).get('graphic_write_address');
  expect([byteAt(0, 99), byteAt(1, 0), byteAt(1, 99)]).toEqual([99, 100, 199]);
  expect(byteAt(0, 100)).toBeGreaterThanOrEqual(200);
});

test('the status is BF and AC', () => {
  expect(testbench(DataRegister, { BF: 1, AC: 0x46 }).get('read_data')).toBe(0xc6);
});
