import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Workspace } from '../workspace.ts';
import { BUILDS, clockFaults } from './builds.ts';

/** The plain chips have tests of their own, and each stand-in holds a single-clock chip. */
const names = Object.keys(BUILDS).filter((name) => process.env.DEEP || /stand-in|ecp5|xilinx|gowin/.test(name));

test.concurrent.each(names)('%s keeps its limits, and has about the size that the manual gives', async (name) => {
  const { result, faults } = await BUILDS[name](new Workspace(`hdl/build-${name}`));
  expect(faults).toEqual([]);

  const row = new RegExp(`^\\| ${name} \\|[^|]*\\| (\\d+) \\| (\\d+) `, 'm');
  const [, luts, flipFlops] = row.exec(readFileSync('docs/fpga.md', 'utf8'));
  expect(Math.abs(result.luts / luts - 1), `${result.luts} LUTs`).toBeLessThan(0.2);
  expect(Math.abs(result.flipFlops / flipFlops - 1), `${result.flipFlops} flip-flops`).toBeLessThan(0.05);
});

test('a clock that is slow, missing or stray is a fault', () => {
  expect(clockFaults({ fmaxMhz: { sys_clk: 25.1, e: 90 } }, { sys_clk: 25.2, pixel_clk: 25 })).toEqual([
    'does not keep to 25.2 MHz on sys_clk',
    'does not keep to 25 MHz on pixel_clk',
    'has the stray clock e',
  ]);
});
