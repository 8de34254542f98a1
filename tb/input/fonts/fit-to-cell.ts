/** Places a BDF font's bitmaps in the ROM's cell of 5×8, or of 5×10 if they need it. All move together, and no dot is ever cut off. */
import {
  GLYPH_HEIGHT,
  GLYPH_WIDTH,
  type Glyph,
  type Glyphs,
  type Refuse,
  TALL_HEIGHT,
} from '../../../rtl/fonts/glyph-sheet.ts';
import type { Bitmap } from './bdf.ts';

/** The stretch of one axis that holds lit dots. */
class Extent {
  private low = Infinity;
  private high = -Infinity;

  include(position: number): void {
    this.low = Math.min(this.low, position);
    this.high = Math.max(this.high, position);
  }

  get size(): number {
    return Math.max(0, this.high - this.low + 1);
  }

  /** The start of the window of `size` that covers the dots and lies nearest to `preferred`. */
  window(size: number, preferred: number): number {
    return Math.min(Math.max(preferred, this.high - size + 1), this.low);
  }
}

/** The cell hangs from `ascent` and starts at the origin, unless it must move to take in every dot. */
export function fitToCell(bitmaps: Bitmap[], ascent: number, refuse: Refuse): Glyphs {
  const across = new Extent();
  const up = new Extent();
  for (const { name, line, dots } of bitmaps) {
    for (const { x, y } of dots()) {
      across.include(x);
      up.include(y);
    }
    if (across.size > GLYPH_WIDTH || up.size > TALL_HEIGHT) {
      refuse(
        `with "${name}" the font covers ${across.size}×${up.size} dots, but a glyph in the ROM has at most 5×10`,
        line,
      );
    }
  }

  const right = across.window(GLYPH_WIDTH, 0) + GLYPH_WIDTH - 1;
  const height = up.size > GLYPH_HEIGHT ? TALL_HEIGHT : GLYPH_HEIGHT;
  const top = up.window(height, ascent - height) + height - 1;
  const glyphs = new Map<string, Glyph>();
  for (const { name, line, dots } of bitmaps) {
    if (glyphs.has(name)) refuse(`"${name}" is drawn twice`, line);
    const rows = new Array<number>(height).fill(0);
    for (const { x, y } of dots()) rows[top - y] |= 1 << (right - x);
    glyphs.set(name, rows);
  }
  return glyphs;
}
