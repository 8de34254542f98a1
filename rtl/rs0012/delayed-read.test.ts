import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { DelayedRead } from './delayed-read.ts';

test('only a read loads DR, from the AC that it found, so the first byte is a dummy', () => {
  const pipeline = testbench(DelayedRead);
  expect(pipeline.set({ op: 'READ_RAM' }).outputs).toEqual({ load: 1, load_ahead: 0 });
  expect(['DDRAM_ADDRESS', 'CURSOR_SHIFT', 'WRITE_RAM'].map((op) => pipeline.set({ op }).get('load'))).toEqual([
    0, 0, 0,
  ]);
});
