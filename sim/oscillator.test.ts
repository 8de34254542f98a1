import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Oscillator } from './oscillator.ts';

function started(hz, nowNs = 0) {
  const oscillator = new Oscillator();
  oscillator.tune(hz, nowNs);
  return oscillator;
}

const exactNs = (edge, hz) => Number((BigInt(edge) * 1_000_000_000n) / BigInt(2 * hz));

test('edge n comes at n half periods, rounded down, however the edges are batched', () => {
  const batches = fc.array(fc.integer({ min: 1, max: 2 ** 22 }));
  const property = fc.property(fc.integer({ min: 1000, max: 500e6 }), batches, (hz, counts) => {
    const oscillator = started(hz);
    let passed = 0;
    for (const count of counts) {
      expect(oscillator.edgesUntil(exactNs(passed + count, hz))).toBe(count);
      expect(oscillator.edgesUntil(exactNs(passed + count, hz) - 1) + 0).toBe(count - 1);
      passed += count;
      expect(oscillator.pass(count)).toBe(exactNs(passed, hz));
    }
  });
  fc.assert(property, { seed: 1 });
});

test('540 kHz has not drifted after an hour', () => {
  const oscillator = started(540e3);
  let [edges, lastNs] = [0, 0];
  while (oscillator.nextEdgeNs <= 3600e9) {
    const batch = oscillator.edgesUntil(3600e9);
    lastNs = oscillator.pass(batch);
    edges += batch;
  }
  expect([edges, lastNs]).toEqual([2 * 540e3 * 3600, 3600e9]);
});

test('a new frequency starts after the half period under way', () => {
  const oscillator = started(1e6);
  oscillator.tune(2e6, 100);
  expect([1, 1, 1].map((edges) => oscillator.pass(edges))).toEqual([500, 750, 1000]);
});

test('it stops at 0 Hz, and starts again half a period after it is tuned', () => {
  const oscillator = started(1e6);
  oscillator.tune(0, 100);
  expect(oscillator.nextEdgeNs).toBe(Number.POSITIVE_INFINITY);
  oscillator.tune(1e6, 7_000);
  expect(oscillator.nextEdgeNs).toBe(7_500);
});

test.each([-1, 6e8, Number.NaN])('%d Hz is refused', (hz) => {
  expect(() => started(hz)).toThrow('0 to 500 MHz');
});
