import { expect, test } from 'vitest';
import { defineModule, input, merge, output, Simulator } from '../index.ts';

const Pass = defineModule('pass', { d: input(1), q: output(1) }, (m, io) => m.assign(io.q, io.d));
const Invert = defineModule('invert', { q: input(1), y: output(1) }, (m, io) => m.assign(io.y, io.q.not()));

function outputWith(join) {
  const Top = defineModule('top', { y: output(1) }, (m, io) => {
    const [low, high] = [m.instance('low', Pass, { d: 0 }), m.instance('high', Pass, { d: 1 })];
    m.assign(io.y, m.instance('invert', Invert, join(low, high)).y);
  });
  return new Simulator(Top).get('y');
}

test('two bundles that offer one name are refused, with both signals and the line', () => {
  expect(() => outputWith((low, high) => merge(low, high))).toThrow(
    /^two bundles offer q: top\.low\.q and top\.high\.q; .*bundle\.test\.ts:\d+/,
  );
  expect(() => outputWith((_, high) => merge({ q: 0 }, high))).toThrow('two bundles offer q: 0 and top.high.q');
});

test('bundles may agree on a signal', () => {
  expect(outputWith((low, high) => merge(low, { q: low.q, other: high.q }))).toBe(1);
});

test('in a plain spread the last bundle still wins', () => {
  expect(outputWith((low, high) => ({ ...low, ...high }))).toBe(0);
});
