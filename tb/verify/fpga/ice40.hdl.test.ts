import { describe, expect, test } from 'vitest';
import { CHIPS } from '../../../rtl/index.ts';
import { exported, greeting, vectorsOf } from './fixtures.ts';
import { CELL_MODELS, inLogicCells, NETLIST, placeAndRoute, shortfalls, synthesize } from './ice40.ts';
import { icarusPlayer, passed } from './lockstep.ts';

const BUSES = { us2066: 'i2c', oled0010: '6800-4', rs0012: 'spi' };

/** A real FPGA holds its flip-flops until the logic has settled. Here all pins start low, so that no clock rises from X. */
const CONFIGURING = { fromNs: 0, inputs: 0n, edges: 0, untilNs: 0 };

describe.concurrent.each(Object.keys(CHIPS))('%s on an iCE40 HX8K', (chip) => {
  test('fits with room to spare at the speed of its bus, and its netlist still does what the simulator does', async () => {
    const { design, workspace, sources } = exported(chip, 'ice40');
    await synthesize(chip, workspace, sources);
    const fit = await placeAndRoute(chip, workspace);
    expect(shortfalls(chip, fit)).toEqual([]);
    expect(shortfalls(chip, { ...fit, fmaxMhz: { clk: 50 }, blockRams: { used: 22, available: 32 } })).toHaveLength(2);
    expect(inLogicCells(design, workspace)).toEqual([]);

    const vectors = [CONFIGURING, ...vectorsOf(greeting(chip, BUSES[chip]), { design })];
    const play = icarusPlayer(workspace, design, ['-g2012', '-DNO_ICE40_DEFAULT_ASSIGNMENTS', NETLIST, CELL_MODELS]);
    expect(await play(vectors)).toBe(passed(vectors));
  });
});
