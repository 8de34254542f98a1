import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { clockDivider } from './clock-divider.ts';

const Divider = clockDivider(4);

test('DCLK is one clock in every ratio + 1', () => {
  const divider = testbench(Divider);
  const waves = divider.draw('ratio tick', () => divider.tick(4).set({ ratio: 2 }).tick(9).set({ ratio: 15 }).tick(32));
  expect(waves).toMatchInlineSnapshot(`
    "
    ratio |0  |2       |F
    tick  ‾‾‾‾__‾__‾__‾_______________‾_______________‾
    "
  `);
});

test('a ratio lowered below the count takes effect at once', () => {
  expect(testbench(Divider, { ratio: 15 }).tick(9).set({ ratio: 1 }).get('tick')).toBe(1);
});
