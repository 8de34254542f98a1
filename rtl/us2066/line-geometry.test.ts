import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { LineGeometry } from './line-geometry.ts';

test.each([
  ['ONE', 80, [0]],
  ['TWO', 40, [0, 40]],
  ['THREE', 20, [0, 20, 40]],
  ['FOUR', 20, [0, 20, 40, 60]],
])('line mode %s cuts DDRAM into lines of %i cells', (line_mode, length, firstCells) => {
  const geometry = testbench(LineGeometry, { line_mode });
  for (const [line, first_cell] of firstCells.entries())
    expect(geometry.set({ line }).outputs).toEqual({ length, first_cell });
});
