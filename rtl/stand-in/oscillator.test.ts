import { expect, test } from 'vitest';
import { Simulator } from '../../sim/index.ts';
import { oscillator } from './oscillator.ts';

test('runs at the frequency of its setting', () => {
  const Oscillator = oscillator(25e6, 4, (setting) => 300_000 + 20_000 * setting);
  const cyclesInAMillisecond = (setting) => {
    const simulator = new Simulator(Oscillator, { clockHz: 25e6, inputs: { setting } });
    let rises = 0;
    simulator.watch(['osc'], ([level]) => (rises += level));
    simulator.advanceTo(1e6);
    return rises;
  };
  expect([0, 7, 15].map(cyclesInAMillisecond)).toEqual([300, 440, 600]);
});
