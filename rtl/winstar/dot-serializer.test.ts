import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { DotSerializer } from './dot-serializer.ts';

test('the dots of master and slave leave together, leftmost first', () => {
  const serializer = testbench(DotSerializer, { fetching: 1, take: 1 });
  serializer.step({ dots: 0b11001 }).step({ dots: 0b01110, for_slave: 1 }).set({ take: 0 });
  const waves = serializer.draw('own_dot slave_dot', () => serializer.tick(5));
  expect(waves).toMatchInlineSnapshot(`
    "
    own_dot   ‾‾__‾
    slave_dot _‾‾‾_
    "
  `);
});

test('in graphic mode the dot is a bit of the column, and the slave gets none', () => {
  const serializer = testbench(DotSerializer, { GC: 1, graphic_byte: 0b0000_0100, fetching: 1 });
  serializer.step({ take: 1, for_slave: 1, dots: 0b11111 });
  expect(serializer.set({ graphic_bit: 2 }).outputs).toEqual({ own_dot: 1, slave_dot: 0 });
  expect(serializer.set({ graphic_bit: 5 }).outputs).toEqual({ own_dot: 0, slave_dot: 0 });
});
