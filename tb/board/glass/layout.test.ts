import { expect, test } from 'vitest';
import { MODULES, moduleNamed } from '../chips/modules.ts';
import { GlassLayout } from './layout.ts';

const upTo = (count) => [...Array(count).keys()];

test.each(MODULES)('each dot of $name has a pair of pins to itself', ({ glass }) => {
  const { width, height } = glass.data;
  const pairs = upTo(height).flatMap((y) => upTo(width).map((x) => `${glass.segAt(x, y)} ${glass.comAt(y)}`));
  expect(new Set(pairs).size).toBe(width * height);
});

test('the lower half of a folded glass goes on where the upper one ends, from the master into the slave', () => {
  const glass = new GlassLayout({ ...moduleNamed('oled0010-20x4').glass.data, width: 80 });
  expect([glass.columns, glass.rows, glass.lines, glass.hasSlave]).toEqual([16, 4, { count: 2, cells: 32 }, true]);
  expect([glass.segAt(79, 15), glass.segAt(0, 16), glass.comAt(16)]).toEqual([79, 80, 0]);
  expect([glass.driverOf(19, 16), glass.driverOf(20, 16)]).toEqual([
    { chip: 0, dot: 99 },
    { chip: 1, dot: 0 },
  ]);
});
