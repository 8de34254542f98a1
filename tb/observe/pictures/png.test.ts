import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { COLORS, DARK_DOT, GLASS, litDot } from './color.ts';
import { encodePng } from './png.ts';

const geometry = { width: 4, height: 2, cellWidth: 2, cellHeight: 1, gaps: true };
const frame = { pixels: ['#..#', '.##.'], brightness: 0.5 };

/** The pixel at the middle of every place for a dot: lit, dark, or bare glass. */
function sampled({ data, width, height }) {
  const places = (length, pitch) => Array.from({ length: (length - 47) / pitch }, (_, at) => 26 + at * pitch);
  return places(height, 7).map((y) => places(width, 6).reduce((row, x) => row + ' .#'[data[y * width + x]], ''));
}

test('character glass has a gap of one dot between cells', () => {
  expect(sampled(decode(encodePng(frame, geometry)))).toEqual(['#. .#', '     ', '.# #.']);
});

test('graphic glass has none', () => {
  expect(sampled(decode(encodePng(frame, { ...geometry, gaps: false })))).toEqual(['#..#', '.##.']);
});

test('a dot is 5 × 6 pixels, in the colour and brightness given', () => {
  const { data, palette } = decode(encodePng(frame, geometry, { color: COLORS.amber }));
  expect(data.filter((index) => index === 2)).toHaveLength(4 * 5 * 6);
  expect(palette).toEqual([GLASS, DARK_DOT, litDot(COLORS.amber, 0.5)]);
});
