/** The glass as an image of three colours, for the PNG and the GIF. */
import type { Frame, Geometry } from '../../board/glass/frame.ts';
import { COLORS, DARK_DOT, GLASS, litDot, type Rgb } from './color.ts';

export interface PictureOptions {
  /** Of a dot at full brightness; white unless given. */
  color?: Rgb;
}

/** What a picture shows of a frame. */
export type Dots = Pick<Frame, 'pixels' | 'brightness'>;

export interface Raster {
  width: number;
  height: number;
  /** A byte per pixel, row by row: an index into the palette. */
  data: Uint8Array;
  palette: number[][];
}

/** In pixels. At ten to the millimetre this is the SO1602A's dot pitch, 0.60 × 0.70 mm. */
const PITCH = { x: 6, y: 7 };
const BETWEEN_DOTS = 1;
const MARGIN = 24;

const DARK = 1;
const LIT = 2;

export function rasterize({ pixels, brightness }: Dots, geometry: Geometry, options: PictureOptions): Raster {
  const across = layOut(geometry.width, geometry.cellWidth, PITCH.x, geometry.gaps);
  const down = dotRowsOf(geometry);
  const width = across.length;
  const data = new Uint8Array(width * down.length);
  down.starts.forEach((top, y) => {
    const line = data.subarray(top * width, (top + 1) * width);
    across.starts.forEach((left, x) => {
      line.fill(pixels[y]?.[x] === '#' ? LIT : DARK, left, left + PITCH.x - BETWEEN_DOTS);
    });
    for (let copy = 1; copy < PITCH.y - BETWEEN_DOTS; copy++) data.set(line, (top + copy) * width);
  });
  const palette = [GLASS, DARK_DOT, litDot(options.color ?? COLORS.white, brightness)].map((rgb) => [...rgb]);
  return { width, height: down.length, data, palette };
}

/** The pixel at which each row of dots starts, a dot's height, and the image's. */
export function dotRowsOf({ height, cellHeight, gaps }: Geometry) {
  return { ...layOut(height, cellHeight, PITCH.y, gaps), dotHeight: PITCH.y - BETWEEN_DOTS };
}

/** Along one axis, the pixel at which each dot starts and the image's length. A gap between cells is one dot wide. */
function layOut(dots: number, dotsPerCell: number, pitch: number, gaps: boolean) {
  const starts = Array.from({ length: dots }, (_, dot) => {
    const gapsBefore = gaps ? Math.floor(dot / dotsPerCell) : 0;
    return MARGIN + (dot + gapsBefore) * pitch;
  });
  return { starts, length: Math.max(...starts) + pitch - BETWEEN_DOTS + MARGIN };
}
