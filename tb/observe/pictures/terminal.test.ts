import { expect, test } from 'vitest';
import { COLORS } from './color.ts';
import { drawGlass } from './terminal.ts';

const geometry = { columns: 2, rows: 1, cellWidth: 5, cellHeight: 8, gaps: true };
const frame = {
  pixels: ['#....#####', ...Array(5).fill('#......#..'), '#####..#..', '..........'],
  text: ['LT'],
  frameHz: 100,
  brightness: 1,
};

test('half blocks where there is room', () => {
  expect(`\n${drawGlass(frame, geometry, { columns: 15 })}`).toBe(`
┌─────────────┐
│ █     ▀▀█▀▀ │
│ █       █   │
│ █       █   │
│ ▀▀▀▀▀   ▀   │
└─────────────┘
row 1 "LT"`);
});

test.each([{ columns: 14 }, { rows: 7 }])('braille where there is not: %o', (window) => {
  expect(`\n${drawGlass(frame, geometry, window)}`).toBe(`
┌────────┐
│ ⡇  ⠉⡏⠁ │
│ ⠧⠤⠄ ⠇  │
└────────┘
row 1 "LT"`);
});

test.each([
  [16, 2, 5, 8, true],
  [16, 4, 6, 8, true],
  [20, 1, 5, 11, true],
  [20, 4, 5, 8, true],
  [40, 2, 5, 8, true],
  [20, 2, 5, 8, false],
])('%i × %i cells of %i × %i keep every dot in any window', (columns, rows, cellWidth, cellHeight, gaps) => {
  const pixels = Array(rows * cellHeight).fill('#'.repeat(columns * cellWidth));
  const brailleDots = (character) => (character.charCodeAt(0) & 0xff).toString(2).replaceAll('0', '').length;
  for (const width of [20, 63, 64, 80, 123, 250]) {
    const glass = { columns, rows, cellWidth, cellHeight, gaps };
    const drawing = drawGlass({ ...frame, pixels }, glass, { columns: width });
    const dots = drawing.match(/[▀▄█⠀-⣿]/g).map((mark) => ({ '▀': 1, '▄': 1, '█': 2 })[mark] ?? brailleDots(mark));
    expect(dots.reduce((sum, count) => sum + count)).toBe(pixels.join('').length);
    expect(Math.max(...drawing.split('\n').map((line) => line.length))).toBeLessThanOrEqual(width);
  }
});

test.each([
  [1, true, '2;255;166;24'],
  [1, false, '5;214'],
  [1 / 256, false, '5;236'],
])('at brightness %d, with true colour %s, amber is %s', (brightness, trueColor, code) => {
  const lines = drawGlass({ ...frame, brightness }, geometry, { color: COLORS.amber, trueColor }).split('\n');
  expect(lines[2]).toBe(`│\x1b[48;5;16;38;${code}m █       █   \x1b[0m│`);
});
