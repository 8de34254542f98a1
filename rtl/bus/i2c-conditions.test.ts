import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { I2cConditions } from './i2c-conditions.ts';

const scl = (level) => ({ scl: level, clk: level });

test('SDA is a START or a STOP only while SCL is high', () => {
  const bus = testbench(I2cConditions, { ...scl(1), sda: 1 });
  expect(bus.outputs).toEqual({ active: 0, starting: 0 });
  expect(bus.set({ sda: 0 }).outputs).toEqual({ active: 1, starting: 1 });
  expect(bus.set(scl(0)).set({ sda: 1 }).set({ sda: 0 }).set(scl(1)).outputs).toEqual({ active: 1, starting: 0 });
  expect(bus.set({ sda: 1 }).outputs).toEqual({ active: 0, starting: 0 });
});

test('a repeated START needs no STOP, and a START after an empty frame still counts', () => {
  const bus = testbench(I2cConditions, { ...scl(1), sda: 1 });
  bus.set({ sda: 0 }).set(scl(0)).set({ sda: 1 }).set(scl(1));
  expect(bus.set({ sda: 0 }).outputs).toEqual({ active: 1, starting: 1 });
  expect(bus.set({ sda: 1 }).set({ sda: 0 }).outputs).toEqual({ active: 1, starting: 1 });
});
