import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { Prefetch } from './prefetch.ts';

test('an address, a cursor shift or a read loads DR from the new AC; a write leaves it stale', () => {
  const prefetch = testbench(Prefetch);
  for (const op of ['DDRAM_ADDRESS', 'CGRAM_ADDRESS', 'CURSOR_SHIFT', 'READ_RAM']) {
    expect(prefetch.set({ op }).outputs).toEqual({ load: 1, load_ahead: 1 });
  }
  expect(['WRITE_RAM', 'DISPLAY_SHIFT', 'READ_STATUS'].map((op) => prefetch.set({ op }).get('load'))).toEqual([
    0, 0, 0,
  ]);
});
