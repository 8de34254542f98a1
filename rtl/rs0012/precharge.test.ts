import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { Precharge } from './precharge.ts';

const latch = (precharge, seg) => precharge.step({ latching: 1 }).set({ latching: 0, seg });

test('a row starts with a pre-charge that grows with DVR', () => {
  const precharge = testbench(Precharge, { driving: 1 });
  const clocks = [0, 1, 2, 3].map((dvr_step) => latch(precharge.set({ dvr_step }), 1).until('phase', 'DRIVE'));
  expect(clocks).toEqual([8, 16, 24, 40]);
  expect(precharge.set({ driving: 0 }).outputs).toEqual({ phase: 'OFF', seg_precharge: 0n });
});

test.each([
  [0, 0b0100n],
  [1, 0b0110n],
])('SPB=%i: smart pre-charge is only for dots that go from dark to lit', (SPB, pins) => {
  expect(latch(testbench(Precharge, { driving: 1, SPB, seg: 0b0011 }), 0b0110).get('seg_precharge')).toBe(pins);
});
