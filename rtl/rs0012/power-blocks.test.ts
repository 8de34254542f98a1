import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { PowerBlocks } from './power-blocks.ts';

test('PCK is OSC / (DC + 1) and PCK2 is OSC / (PCYC + 1), each while its converter is on', () => {
  const power = testbench(PowerBlocks, { DC: 2, PCYC: 4 });
  const waves = power.draw('DC1 pck DC2 pck2 powered', () => {
    power.tick(3).set({ DC1: 1 }).tick(12).set({ DC1: 0, DC2: 1 }).tick(15).set({ DC1: 1 }).tick(6);
  });
  expect(waves).toMatchInlineSnapshot(`
    "
    DC1     ___‾‾‾‾‾‾‾‾‾‾‾‾_______________‾‾‾‾‾‾
    pck     _____‾__‾__‾__‾_________________‾__‾
    DC2     _______________‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾
    pck2    ___________________‾____‾____‾____‾_
    powered ___‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾______
    "
  `);
});

test('with DC=0, PCK has a pulse in every period of OSC', () => {
  const power = testbench(PowerBlocks, { DC1: 1 });
  expect([1, 0, 1, 0].map((clk) => power.set({ clk }).get('pck'))).toEqual([0, 1, 0, 1]);
});

test('the resistors are those of the datasheet, and more BVR is dimmer', () => {
  const power = testbench(PowerBlocks, { bvr_on: 1, dvr_on: 1 });
  const steps = Array.from({ length: 16 }, (_, BVR) => power.set({ BVR }).outputs);
  expect(steps.map(({ bvr_kohm }) => bvr_kohm)).toEqual([0, 4, 5, 6, 8, 10, 12, 16, 18, 20, 24, 30, 40, 50, 75, 100]);
  for (let step = 1; step < 16; step++) expect(steps[step].contrast).toBeLessThan(steps[step - 1].contrast);
  expect([0, 1, 2, 3].map((DVR) => power.set({ DVR }).get('dvr_kohm'))).toEqual([0, 50, 100, 200]);
  expect(power.set({ bvr_on: 0, dvr_on: 0 }).outputs).toMatchObject({ bvr_kohm: 0, dvr_kohm: 0, contrast: 255 });
});
