import { expect, test } from 'vitest';
import { Simulator } from '../../sim/index.ts';
import { glassMemory } from './glass-memory.ts';

const memoryFor = (comOfRow) =>
  new Simulator(glassMemory({ segOfColumn: [99, 0, 1], comOfRow }, 100), { clockHz: 25e6 });
const dotsIn = (memory, row) => [0, 1, 2].map((column) => memory.set({ row, column }).tick().get('lit')).join('');

test("holds each row's dots by column, until a whole scan has left the row out or no COM is selected", () => {
  const memory = memoryFor([...Array(32).keys()]);
  const scan = (...rows) => {
    for (const [row, seg] of rows) memory.set({ com: 2 ** row, seg }).tick(130);
  };
  const picture = () => [0, 1, 31].map((row) => dotsIn(memory, row));

  scan([0, 1n << 99n], [1, 1], [31, 3]);
  expect(picture()).toEqual(['100', '010', '011']);
  scan([0, 2], [1, 1]);
  expect(picture()).toEqual(['001', '010', '011']);
  scan([0, 2]);
  expect(picture()).toEqual(['001', '010', '000']);
  memory.set({ com: 0 }).tick();
  expect(picture()).toEqual(['000', '000', '000']);
});

test('COM pins that are selected together get the same dots, each in the row that it is wired to', () => {
  const memory = memoryFor([3, 2, 1, 0]);
  memory.set({ com: 0b1101, seg: 0b10 }).tick(30);
  expect([0, 1, 2, 3].map((row) => dotsIn(memory, row))).toEqual(['001', '001', '000', '001']);
});
