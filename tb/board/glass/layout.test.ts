import { expect, test } from 'vitest';
import { MODULES, moduleNamed } from '../chips/modules.ts';
import { comAt, driverOf, segAt } from './layout.ts';

const upTo = (count) => [...Array(count).keys()];

test.each(MODULES)('each dot of $name has a pair of pins to itself', ({ glass }) => {
  const { width, height } = glass;
  const pairs = upTo(height).flatMap((y) => upTo(width).map((x) => `${segAt(glass, x, y)} ${comAt(glass, y)}`));
  expect(new Set(pairs).size).toBe(width * height);
});

test('the lower half of a folded glass goes on where the upper one ends, from the master into the slave', () => {
  const glass = moduleNamed('oled0010-16x4').glass;
  expect([glass.columns, glass.rows, glass.lines, glass.cellsPerLine, glass.hasSlave]).toEqual([16, 4, 2, 32, true]);
  expect([segAt(glass, 79, 15), segAt(glass, 0, 16), comAt(glass, 16)]).toEqual([79, 80, 0]);
  expect([driverOf(glass, 19, 16), driverOf(glass, 20, 16)]).toEqual([
    { chip: 0, dot: 99 },
    { chip: 1, dot: 0 },
  ]);
});
