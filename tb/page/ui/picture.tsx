import { useLayoutEffect, useRef } from 'preact/hooks';
import { type Dots, type Raster, rasterize } from '../../observe/pictures/raster.ts';
import type { Props } from './state/session.ts';

/** The dots as `--png` draws them. */
export function Picture({ session, dots }: Props & { dots: Dots }) {
  const { geometry } = session.recording.value;
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(
    () => paint(canvas.current as HTMLCanvasElement, rasterize(dots, geometry, { color: session.page.color })),
    [dots.pixels.join(), dots.brightness, geometry],
  );
  return <canvas ref={canvas} />;
}

function paint(canvas: HTMLCanvasElement, { width, height, data, palette }: Raster): void {
  const image = new ImageData(width, height);
  const colors = new Uint32Array(Uint8Array.from(palette.flatMap((rgb) => [...rgb, 0xff])).buffer);
  const pixels = new Uint32Array(image.data.buffer);
  for (let at = 0; at < data.length; at++) pixels[at] = colors[data[at]];
  Object.assign(canvas, { width, height }).getContext('2d')?.putImageData(image, 0, 0);
}
