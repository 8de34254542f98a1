import { expect, test } from 'vitest';
import { Workspace } from '../../workspace.ts';
import { buildSingleClock, clockFaults, SINGLE_CLOCK_BUILDS } from './builds.ts';

/** The slowest chip, and the stand-in, which holds a US2066. */
const BUILDS = process.env.DEEP ? Object.keys(SINGLE_CLOCK_BUILDS) : ['oled0010-single-clock', 'stand-in'];

test.concurrent.each(BUILDS)('%s closes timing on the HX8K, with every memory in block RAM', async (name) => {
  const { faults } = await buildSingleClock(name, new Workspace(`hdl/ice40-${name}`));
  expect(faults).toEqual([]);
});

test('a clock that is slow, missing or stray is a fault', () => {
  expect(clockFaults({ fmaxMhz: { sys_clk: 25.1, e: 90 } }, { sys_clk: 25.2, pixel_clk: 25 })).toEqual([
    'does not keep to 25.2 MHz on sys_clk',
    'does not keep to 25 MHz on pixel_clk',
    'has the stray clock e',
  ]);
});
