import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { AddressMap } from './address-map.ts';

test.each([
  ['ONE', 80, [0x00]],
  ['TWO', 40, [0x00, 0x40]],
  ['THREE', 20, [0x00, 0x20, 0x40]],
  ['FOUR', 20, [0x00, 0x20, 0x40, 0x60]],
])('line mode %s: a cell is line × %i + offset, and other addresses have none', (line_mode, length, starts) => {
  const map = testbench(AddressMap, { line_mode });
  for (let AC = 0; AC < 128; AC++) {
    const line = starts.findIndex((start) => AC >= start && AC < start + length);
    const cell = map.set({ AC }).get('cursor_cell');
    if (line < 0) expect(cell).toBeGreaterThanOrEqual(80);
    else expect(cell).toBe(line * length + AC - starts[line]);
  }
});
