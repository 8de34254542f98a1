import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { BusInterface } from './bus-interface.ts';

test.each([
  ['serial', 0b000, { d_in: 0 }, { d_in: 1 }],
  ['I2C', 0b010, { d_in: 0 }, { d_in: 1 }],
  ['6800-8', 0b100, { e: 1 }, { e: 0 }],
  ['6800-4', 0b101, { e: 1 }, { e: 0 }],
  ['8080-8', 0b110, { e: 1, rw: 0 }, { rw: 1 }],
  ['8080-4', 0b111, { e: 1, rw: 0 }, { rw: 1 }],
])('%s: BS picks the pin that is the host clock', (_, bs, before, edge) => {
  const bus = testbench(BusInterface, { bs });
  expect([before, edge].map((pins) => bus.set(pins).get('host_clk'))).toEqual([0, 1]);
});

test('a read drives the pins of the bus that is chosen, and none in reset', () => {
  const bus = testbench(BusInterface, { bs: 0b100, rw: 1 });
  const driven = (pins) => bus.set({ e: 0 }).set(pins).set({ e: 1 }).get('d_oe');
  expect([{ bs: 0b100 }, { bs: 0b101 }, { bs: 0b000 }, { bs: 0b100, rst: 1 }].map(driven)).toEqual([0xff, 0xf0, 0, 0]);
});
