import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { busyTimer } from './busy-timer.ts';

const Timer = busyTimer('timer', 5);

test('BF rises at the strobe, and falls after its clocks and three more for the crossing', () => {
  const timer = testbench(Timer);
  const waves = timer.draw('busy request.q left', () => timer.tick(2).step({ start: 1 }, 'host_clk').tick(10));
  expect(waves).toMatchInlineSnapshot(`
    "
    busy      ______‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾____
    request.q __________‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾
    left      |0          |5|4|3|2|1|0
    "
  `);
});

test('a second strobe gets its whole wait, however close it is to the first', () => {
  const timer = testbench(Timer, { start: 1 });
  for (let gap = 0; gap < 10; gap++) {
    const clocks = timer.tick(1, 'host_clk').tick(gap).tick(1, 'host_clk').until('busy', 0);
    expect(clocks - 5, `after a gap of ${gap}`).toBeOneOf([1, 2, 3]);
  }
});

test('a strobe never shortens the wait after power-up', () => {
  const timer = testbench(busyTimer('timer', 5, 40));
  expect(timer.step({ start: 1 }, 'host_clk').until('busy', 0)).toBe(40);
  expect(timer.tick(1, 'host_clk').until('busy', 0)).toBe(5 + 3);
});
