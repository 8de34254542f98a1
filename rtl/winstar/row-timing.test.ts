import { expect, test } from 'vitest';
import { runsOf, testbench } from '../../sim/testing/testbench.ts';
import { RowTiming } from './row-timing.ts';

test.each([128, 536])('a row of %i clocks shifts 100 dots, and has a clock left to latch them', (row_clocks) => {
  const timing = testbench(RowTiming, { row_clocks }).through('row_end');
  const sync = timing.levels('shifting', () => timing.through('row_end'));
  expect(runsOf(sync)).toEqual([
    [0, row_clocks - 101],
    [1, 100],
    [0, 1],
  ]);
});

test('one character fills the pipeline before the first dot is shifted', () => {
  const timing = testbench(RowTiming, { row_clocks: 128 });
  timing.until('fetching');
  const waves = timing.draw('character dot shifting', () => timing.tick(15));
  expect(waves).toMatchInlineSnapshot(`
    "
    character |0        |1        |2
    dot       |0|1|2|3|4|0|1|2|3|4|0|1|2|3|4
    shifting  __________‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾
    "
  `);
});
