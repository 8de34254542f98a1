import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { cgrom } from './character-memories.ts';

test('CGROM is addressed by table, code and row, and holds its dots between reads', () => {
  const image = new Uint8Array(4 * 256 * 8);
  image[2 * 2048 + 0x41 * 8 + 3] = 0b10101;
  const rom = testbench(cgrom(image));
  expect(rom.step({ read: 1, font: 2, code: 0x41, row: 3 }).get('dots')).toBe(0b10101);
  expect(rom.step({ read: 0, font: 1 }).get('dots')).toBe(0b10101);
  expect(rom.step({ read: 1 }).get('dots')).toBe(0);
});
