import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { EagerResynchronizer, Resynchronizer } from './resynchronizer.ts';

const ZERO = { four_bit: 1, write: 1, read: 0, rs: 0, nibble: 0 };

test('the fifth and every later command nibble 0 is a high half', () => {
  const zeros = testbench(Resynchronizer, ZERO);
  const waves = zeros.draw('nibble zeros realign', () => zeros.tick(7).step({ nibble: 2 }).step(ZERO));
  expect(waves).toMatchInlineSnapshot(`
    "
    nibble  |0            |2|0
    zeros   |0|1|2|3|4      |0
    realign ________‾‾‾‾‾‾____
    "
  `);
});

test.each([
  ['another nibble', { nibble: 1 }],
  ['a data nibble', { rs: 1 }],
  ['a read', { write: 0, read: 1 }],
  ['a byte in 8-bit mode', { four_bit: 0 }],
])('%s starts the count again', (_, strobe) => {
  const zeros = testbench(Resynchronizer, ZERO).tick(3).step(strobe);
  expect(zeros.set(ZERO).until('realign')).toBe(4);
});

test('the eager one loses a fourth zero that would begin a byte, of data too', () => {
  const passed = (nibbles) => {
    const zeros = testbench(EagerResynchronizer, { ...ZERO, rs: 1 });
    return [...nibbles].map((nibble) => {
      const passes = zeros.set({ nibble: Number(nibble) }).get('strobe_write');
      zeros.tick();
      return passes ? nibble : '-';
    });
  };
  expect(['0000000001', '80000100', '8000000001'].map((nibbles) => passed(nibbles).join(''))).toEqual([
    '0000000001',
    '8000-100',
    '8000-00001',
  ]);
});
