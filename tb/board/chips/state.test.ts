import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';

const readersIn = (state) =>
  Object.values(state).flatMap((part) => (typeof part === 'function' ? part : readersIn(part)));

test.each(['so1602a', 'oled0010-16x2', 'rs0012-16x2'])('every reader of the chip on %s finds its signal', (module) => {
  const readers = readersIn(createBench({ module }).board.chip);
  expect(readers.length).toBeGreaterThan(10);
  for (const read of readers) expect(read).not.toThrow();
});

test('a reader follows the chip', () => {
  const bench = createBench({ module: 'so1602a' });
  const { chip } = bench.board;
  expect([chip.D(), chip.pointer()]).toEqual([0, { ram: 'DDRAM', address: 0, cell: 0 }]);
  bench.command(0x0c, 0x45);
  expect([chip.D(), chip.pointer()]).toEqual([1, { ram: 'CGRAM', address: 5, cell: 5 }]);
});
