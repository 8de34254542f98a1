import { expect, test } from 'vitest';
import { Simulator } from '../../sim/index.ts';
import { glassMemory } from './glass-memory.ts';

test("holds each row's dots by column, until a whole scan has left the row out or no COM is selected", () => {
  const memory = new Simulator(glassMemory([99, 0, 1]), { clockHz: 25e6 });
  const scan = (...rows) => {
    for (const [row, seg] of rows) memory.set({ com: 2 ** row, seg }).tick(130);
  };
  const dotsOf = (row) => [0, 1, 2].map((column) => memory.set({ row, column }).tick().get('lit')).join('');
  const picture = () => [0, 1, 31].map(dotsOf);

  scan([0, 1n << 99n], [1, 1], [31, 3]);
  expect(picture()).toEqual(['100', '010', '011']);
  scan([0, 2], [1, 1]);
  expect(picture()).toEqual(['001', '010', '011']);
  scan([0, 2]);
  expect(picture()).toEqual(['001', '010', '000']);
  memory.set({ com: 0 }).tick();
  expect(picture()).toEqual(['000', '000', '000']);
});
