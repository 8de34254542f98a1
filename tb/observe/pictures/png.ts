import { encode } from 'fast-png';
import type { Geometry } from '../../board/glass/frame.ts';
import { type Dots, type PictureOptions, rasterize } from './raster.ts';

/** One frame as the module shows it: its dots, the gaps between its cells, its colour and its brightness. */
export function encodePng(frame: Dots, geometry: Geometry, options: PictureOptions = {}): Uint8Array {
  return encode({ ...rasterize(frame, geometry, options), channels: 1 });
}
