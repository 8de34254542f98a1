import { expect, test } from 'vitest';
import { COLORS, DARK_DOT, litDot, parseColor } from './color.ts';

test.each([
  [' Amber', COLORS.amber],
  ['#FF8001', [255, 128, 1]],
  ['ff8001', [255, 128, 1]],
  ['#f80', [255, 136, 0]],
])('"%s" is a colour', (text, color) => {
  expect(parseColor(text)).toEqual(color);
});

test.each(['', 'mauve', '#12345', 'constructor'])('"%s" is refused, with the choices', (text) => {
  expect(() => parseColor(text)).toThrow(`"${text}" is not a colour; use white, yellow, amber, green, blue, red or #`);
});

test('a lit dot runs from dark to its colour, through the gamma of a screen', () => {
  expect(litDot(COLORS.green, 0)).toEqual(DARK_DOT);
  expect(litDot([255, 255, 255], 0.5)).toEqual([192, 193, 194]);
  expect(litDot(COLORS.green, 1)).toEqual(COLORS.green);
});
