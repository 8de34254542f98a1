import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { busInterface } from './bus-interface.ts';

test.each([
  ['serial', { ps: 0 }, { db_in: 0 }, { db_in: 1 << 5 }],
  ['6800', { ps: 1, c68: 1 }, { e_rdb: 1 }, { e_rdb: 0 }],
  ['8080', { ps: 1, c68: 0 }, { e_rdb: 1, rw_wrb: 0 }, { rw_wrb: 1 }],
])('%s: PS and C68 pick the pin that is the host clock', (_, straps, before, edge) => {
  const bus = testbench(busInterface(), straps);
  expect([before, edge].map((pins) => bus.set(pins).get('host_clk'))).toEqual([0, 1]);
});

test('DL sets how many pins a read drives', () => {
  const bus = testbench(busInterface(), { ps: 1, c68: 1, rw_wrb: 1 }).set({ e_rdb: 1 });
  expect([1, 0].map((DL) => bus.set({ DL }).get('db_oe'))).toEqual([0xff, 0xf0]);
});
