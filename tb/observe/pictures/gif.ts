/** A run as an animated GIF, at true speed. */
import { GIFEncoder } from 'gifenc/dist/gifenc.esm.js';
import type { Geometry } from '../../board/glass/frame.ts';
import { type Dots, type PictureOptions, rasterize } from './raster.ts';

/** A GIF counts time in ticks of 10 ms. */
const TICK_MS = 10;
const TICK_NS = TICK_MS * 1e6;

/** Browsers stretch a delay of under two ticks to ten. */
const SHORTEST_DELAY = 2;
const LONGEST_DELAY = 0xffff;

/** A run of under a second would flicker if it looped, so it plays once and stays on its last picture. */
const SHORTEST_LOOP = 100;

/** A picture and the tick at which it appears. Delays are differences of these, so rounding never adds up. */
interface GifImage extends Dots {
  start: number;
}

export class GifRecorder {
  private readonly encoder = GIFEncoder();
  /** Not yet written: the last two, which the next frame may change, and all of a run still too short to loop. */
  private readonly images: GifImage[] = [{ pixels: [], brightness: 0, start: 0 }];
  private now = 0;

  constructor(
    private readonly geometry: Geometry,
    private readonly options: PictureOptions = {},
  ) {}

  /** The glass shows `frame` from `timeNs` on. It is dark before the first. */
  add({ pixels, brightness }: Dots, timeNs: number): void {
    this.advanceTo(timeNs);
    const image = { pixels, brightness, start: this.now };
    const last = this.images[this.images.length - 1];
    if (looksSame(image, last)) return;
    if (image.start - last.start < SHORTEST_DELAY) {
      image.start = last.start;
      this.images.pop();
    }
    const before = this.images.at(-1);
    if (!before || !looksSame(image, before)) this.images.push(image);
    while (this.now >= SHORTEST_LOOP && this.images.length > 2) this.writeOldest();
  }

  /** The file. The last picture stays until `endNs`, or until the time of the last frame if that is later. */
  finish(endNs = 0): Uint8Array {
    this.advanceTo(endNs);
    while (this.images.length > 0) this.writeOldest();
    this.encoder.finish();
    return this.encoder.bytesView();
  }

  private advanceTo(timeNs: number): void {
    this.now = Math.max(this.now, Math.round(timeNs / TICK_NS));
  }

  private writeOldest(): void {
    const [image] = this.images.splice(0, 1);
    const { data, width, height, palette } = rasterize(image, this.geometry, this.options);
    const ticks = Math.max(SHORTEST_DELAY, (this.images.at(0)?.start ?? this.now) - image.start);
    const repeat = this.now >= SHORTEST_LOOP ? 0 : -1;
    for (let left = ticks, parts = Math.ceil(ticks / LONGEST_DELAY); parts > 0; parts--) {
      const delay = Math.ceil(left / parts);
      this.encoder.writeFrame(data, width, height, { palette, colorDepth: 2, delay: delay * TICK_MS, repeat });
      left -= delay;
    }
  }
}

function looksSame(a: Dots, b: Dots): boolean {
  if (isDark(a) || isDark(b)) return isDark(a) === isDark(b);
  return a.brightness === b.brightness && a.pixels.every((row, y) => row === b.pixels[y]);
}

function isDark({ pixels, brightness }: Dots): boolean {
  return brightness === 0 || !pixels.some((row) => row.includes('#'));
}
