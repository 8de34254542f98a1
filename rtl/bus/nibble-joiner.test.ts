import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { NibbleJoiner } from './nibble-joiner.ts';

test('two strobes on D7..D4 make a byte, high half first', () => {
  const joiner = testbench(NibbleJoiner, { four_bit: 1, strobe_write: 1, strobe_data: 0xaf });
  expect(joiner.get('write')).toBe(0);
  expect(joiner.tick().set({ strobe_data: 0x5f }).outputs).toMatchObject({ write: 1, data: 0xa5 });
  expect(joiner.tick().get('write')).toBe(0);
});

test('a read drives D7..D4 alone, and counts at its second half', () => {
  const joiner = testbench(NibbleJoiner, { four_bit: 1, strobe_read: 1, driving: 1, read_data: 0xc3 });
  const half = () => [joiner.get('d_out') >> 4, joiner.get('d_oe'), joiner.get('read')];
  expect(joiner.sample(half, () => joiner.tick(2))).toEqual([
    [0xc, 0xf0, 0],
    [0x3, 0xf0, 1],
  ]);
});

test('realigning makes a low half a high one', () => {
  const joiner = testbench(NibbleJoiner, { four_bit: 1, strobe_write: 1 });
  expect(joiner.tick().set({ realign: 1, strobe_data: 0x70 }).get('write')).toBe(0);
  expect(joiner.tick().set({ realign: 0, strobe_data: 0x20 }).outputs).toMatchObject({ write: 1, data: 0x72 });
});

test('on an 8-bit bus each strobe is a byte', () => {
  const joiner = testbench(NibbleJoiner, { strobe_write: 1, strobe_data: 0xaf });
  expect(joiner.tick().outputs).toMatchObject({ write: 1, data: 0xaf, d_oe: 0 });
});
