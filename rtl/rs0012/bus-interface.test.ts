import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { BusInterface } from './bus-interface.ts';

test.each([
  ['6800', 0b00, { rdb: 1 }, { rdb: 0 }],
  ['8080', 0b01, { rdb: 1, wrb: 0 }, { wrb: 1 }],
  ['serial', 0b10, { db_in: 0 }, { db_in: 1 << 5 }],
  ['I2C', 0b11, { scl: 0 }, { scl: 1 }],
])('%s: IM picks the pin that is the host clock', (_, im, before, edge) => {
  const bus = testbench(BusInterface, { im });
  expect([before, edge].map((pins) => bus.set(pins).get('host_clk'))).toEqual([0, 1]);
});

test('reset lets go of the data pins', () => {
  const bus = testbench(BusInterface, { DL: 1, wrb: 1 }).set({ rdb: 1 });
  expect([0, 1].map((rst) => bus.set({ rst }).get('db_oe'))).toEqual([0xff, 0]);
});
