import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { blinkTimer } from './blink-timer.ts';

test('the phase turns every half period, and is shown only from the start of a frame', () => {
  const timer = testbench(blinkTimer(8));
  const waves = timer.draw('sample phase blinking', () => {
    for (let frame = 0; frame < 7; frame++) timer.step({ sample: 1 }).set({ sample: 0 }).tick(4);
  });
  expect(waves).toMatchInlineSnapshot(`
    "
    sample   ‾____‾____‾____‾____‾____‾____‾____
    phase    ________‾‾‾‾‾‾‾‾________‾‾‾‾‾‾‾‾___
    blinking ___________‾‾‾‾‾‾‾‾‾‾_____‾‾‾‾‾‾‾‾‾
    "
  `);
});
