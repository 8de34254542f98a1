import { expect, test } from 'vitest';
import { Simulator } from '../../sim/index.ts';
import { SpikeFilter } from './spike-filter.ts';

test('passes a level of three samples, five clocks late, and none that is shorter', () => {
  const filter = new Simulator(SpikeFilter, { clockHz: 25e6 });
  const clean = [...'0110101110011100000000'].map((level) =>
    filter
      .set({ line: Number(level) })
      .tick()
      .get('clean'),
  );
  expect(clean.join('')).toBe('0000000000011111111000');
});
