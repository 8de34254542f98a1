import { expect, test } from 'vitest';
import { ruledBench, startUp } from './fixtures.ts';

const NO_I2C = ['6800-8', '6800-4', '8080-8', '8080-4', 'spi'];
const ALL_SIX = ['i2c', ...NO_I2C];
const [TWO_LINES, FOUR_LINES] = [
  [0x00, 0x40],
  [0x00, 0x20, 0x40, 0x60],
];

/** The size, and then the dots across and down, the cells across, and the address at which each row starts. */
const WINSTAR_GLASS = [
  ['16x2', 80, 16, 16, TWO_LINES],
  ['8x2', 40, 16, 8, TWO_LINES],
  ['20x2', 100, 16, 20, TWO_LINES],
  ['20x1', 100, 11, 20, [0x00]],
  ['40x2', 200, 16, 40, TWO_LINES],
  ['20x4', 100, 32, 20, [0x00, 0x40, 0x14, 0x54]],
  ['100x16', 100, 16, 20, TWO_LINES],
];

const MODULES = [
  ['nhd-0420cw', ALL_SIX, 100, 32, 20, FOUR_LINES],
  ['nhd-0220cw', ALL_SIX, 100, 16, 20, TWO_LINES],
  ['nhd-0216cw', ALL_SIX, 80, 16, 16, TWO_LINES],
  ['nhd-0216aw', ALL_SIX, 80, 16, 16, TWO_LINES],
  ['so1602a', ['i2c'], 80, 16, 16, TWO_LINES],
  ['so2002a', ['i2c'], 100, 16, 20, TWO_LINES],
  ['us2066-16x4', ALL_SIX, 96, 32, 16, FOUR_LINES],
  ...WINSTAR_GLASS.map(([size, ...glass]) => [`oled0010-${size}`, NO_I2C, ...glass]),
  ...WINSTAR_GLASS.map(([size, ...glass]) => [`rs0012-${size}`, [...NO_I2C, 'i2c'], ...glass]),
];

/** Each board takes a netlist of its own, so only a deep run tries more than a module's default bus. */
const BOARDS = MODULES.flatMap(([module, buses, ...glass]) =>
  buses.slice(0, process.env.DEEP ? undefined : 1).map((bus) => [module, bus, ...glass]),
);

test.each(BOARDS)('%s on %s fills every cell, upright', (module, bus, width, height, columns, starts) => {
  const bench = startUp(ruledBench({ module, bus }));
  const rows = starts.map(
    (_, row) => `⓪${row}${'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMN'.slice(row, row + columns - 2)}`,
  );
  bench.command(0x40).data(0b11000, 0b10000);
  for (const [row, start] of starts.entries()) bench.command(0x80 | start).text(rows[row]);

  const { text, pixels } = bench.finish();
  expect(text).toEqual(rows);
  expect([pixels[0].length, pixels.length]).toEqual([width, height]);
  const corner = pixels.slice(0, 3).map((dots) => dots.slice(0, width / columns).slice(-5));
  expect(corner).toEqual(['##...', '#....', '.....']);
});
