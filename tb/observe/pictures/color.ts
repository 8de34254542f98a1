/** The colours of a module's glass. */
import { InputError, quote } from '../../input/input-error.ts';

/** Red, green and blue, each from 0 to 255. */
export type Rgb = readonly [number, number, number];

/** The colours that these modules are sold in. */
export const COLORS = {
  white: [236, 244, 255],
  yellow: [255, 226, 48],
  amber: [255, 166, 24],
  green: [88, 255, 96],
  blue: [72, 176, 255],
  red: [255, 64, 48],
} as const satisfies Record<string, Rgb>;

export const GLASS: Rgb = [6, 7, 9];

/** A dark dot shows faintly against the glass, as it does under room light. */
export const DARK_DOT: Rgb = [22, 24, 28];

const SCREEN_GAMMA = 2.2;

/** Reads a name from `COLORS`, `#rrggbb` or `#rgb`. The `#` may be left out, since shells take it for a comment. */
export function parseColor(text: string): Rgb {
  const name = text.trim().toLowerCase();
  const named = Object.entries(COLORS).find(([known]) => known === name);
  if (named) return named[1];
  const digits = /^#?([\da-f]{6}|[\da-f]{3})$/.exec(name)?.[1];
  if (!digits) throw new InputError(`${quote(text)} is not a colour; use ${Object.keys(COLORS).join(', ')} or #rrggbb`);
  const value = Number.parseInt(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits, 16);
  return [value >> 16, (value >> 8) & 0xff, value & 0xff];
}

/** A lit dot's colour on a screen, such that the light from the screen follows `brightness`. */
export function litDot(color: Rgb, brightness: number): Rgb {
  const level = brightness ** (1 / SCREEN_GAMMA);
  const channel = (index: number) => Math.round(DARK_DOT[index] + (color[index] - DARK_DOT[index]) * level);
  return [channel(0), channel(1), channel(2)];
}
