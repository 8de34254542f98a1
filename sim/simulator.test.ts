import { expect, test } from 'vitest';
import { defineModule, input, output, Simulator } from './index.ts';

const Counter = defineModule('counter', { enable: input(1), count: output(8) }, (m, io) => {
  m.reg(io.count);
  m.when(io.enable, () => m.next(io.count, io.count.add(1)));
});

test('a counter counts rising edges while it is enabled', () => {
  const counter = new Simulator(Counter, { clockHz: 1e6 });
  expect(counter.tick(3).get('count')).toBe(0);
  expect(counter.set({ enable: 1 }).tick(300).get('count')).toBe(300 % 256);
  expect(counter.timeNs).toBe(302_500);
});
