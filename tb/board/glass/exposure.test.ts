import { expect, test } from 'vitest';
import { moduleNamed } from '../chips/modules.ts';
import { Exposure } from './exposure.ts';

test('a dot shines if its SEG and its COM were ever on together', () => {
  const exposure = new Exposure(moduleNamed('oled0010-16x2').glass, 4);
  exposure.add(Int32Array.of(0b0011, 0, 0, 0), 0b001, 10);
  exposure.add(Int32Array.of(0b1000, 0, 0, 0), 0b101, 30);
  exposure.add(Int32Array.of(0b1111, 0, 0, 0), 0b000, 256);
  const corner = exposure.pixels().map((dots) => dots.slice(0, 5));
  expect(corner.slice(0, 3)).toEqual(['##.#.', '.....', '...#.']);
  expect(exposure).toMatchObject({ selected: 0b101, brightness: 30 });
});
