import type { Geometry } from '../../board/glass/frame.ts';
import { COLORS, type Rgb } from '../../observe/pictures/color.ts';

const TALLEST_PX = 36;
const MARGIN_PX = 4;

/** A dot takes whole pixels, since a picture that is scaled down loses strokes. */
export function sizeOfThumbnail({ width, height, cellWidth, cellHeight, gaps }: Geometry) {
  const placeOf = (dot: number, perCell: number) => dot + (gaps ? Math.floor(dot / perCell) : 0);
  const dotPx = placeOf(height - 1, cellHeight) < TALLEST_PX / 2 ? 2 : 1;
  const xOf = (x: number) => MARGIN_PX + placeOf(x, cellWidth) * dotPx;
  const yOf = (y: number) => MARGIN_PX + placeOf(y, cellHeight) * dotPx;
  return { dotPx, xOf, yOf, width: xOf(width - 1) + dotPx + MARGIN_PX, height: yOf(height - 1) + dotPx + MARGIN_PX };
}

export function Thumbnail({
  pixels,
  geometry,
  color = COLORS.white,
}: {
  pixels: string[];
  geometry: Geometry;
  color?: Rgb;
}) {
  const { dotPx, xOf, yOf, width, height } = sizeOfThumbnail(geometry);
  const lit = pixels.flatMap((dots, y) =>
    [...dots.matchAll(/#/g)].map(({ index }) => `M${xOf(index)} ${yOf(y)}h${dotPx}v${dotPx}h${-dotPx}z`),
  );
  return (
    <svg width={width} height={height} aria-hidden="true">
      <path d={lit.join('')} fill={`rgb(${color})`} />
    </svg>
  );
}
