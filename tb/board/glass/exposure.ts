import { comAt, type GlassLayout, segAt } from './layout.ts';

const [LIT, DARK] = ['#', '.'].map((character) => character.charCodeAt(0));
const lastDrawn = new WeakMap<GlassLayout, { segsByCom: Int32Array; rows: string[] }>();

/** The light of one frame: a dot shines if its SEG and its COM were ever on together. */
export class Exposure {
  /** The COM pins that were selected at some time. */
  selected = 0;
  /** The brightest that the drivers were set while one was, in 256ths. */
  brightness = 0;
  private readonly segsByCom: Int32Array;

  constructor(
    private readonly layout: GlassLayout,
    private readonly segWords: number,
  ) {
    this.segsByCom = new Int32Array(32 * segWords);
  }

  /** `seg` starts with the SEG pins, 32 to a word. */
  add(seg: Int32Array, com: number, brightness: number): void {
    if (com === 0) return;
    this.selected |= com;
    this.brightness = Math.max(this.brightness, brightness);
    for (let pins = com; pins !== 0; pins &= pins - 1) {
      const base = (31 - Math.clz32(pins & -pins)) * this.segWords;
      for (let word = 0; word < this.segWords; word++) this.segsByCom[base + word] |= seg[word];
    }
  }

  /** Most frames are the same as the one before, whose rows are then used again. */
  pixels(): string[] {
    const { layout, segsByCom } = this;
    const last = lastDrawn.get(layout);
    const rows = last?.segsByCom.every((word, at) => word === segsByCom[at]) ? last.rows : this.draw();
    lastDrawn.set(layout, { segsByCom: segsByCom.slice(), rows });
    return [...rows];
  }

  private draw(): string[] {
    const { layout, segsByCom } = this;
    const { width, height, commons } = layout;
    const [pins, dots]: number[][] = [[], []];
    return Array.from({ length: height }, (_, y) => {
      // The rows of one fold share their SEG pins.
      if (y % commons === 0) for (let x = 0; x < width; x++) pins[x] = segAt(layout, x, y);
      const base = comAt(layout, y) * this.segWords;
      for (let x = 0; x < width; x++) dots[x] = (segsByCom[base + (pins[x] >> 5)] >> pins[x]) & 1 ? LIT : DARK;
      return String.fromCharCode.apply(null, dots);
    });
  }
}
