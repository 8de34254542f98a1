import type { DisplayModule } from '../chips/profile.ts';

/** Room for the characters that one chip fetches in a row, which are at most 22. */
const PLACES = 32;
const ROWS = 32;
const HASH = '#'.charCodeAt(0);

// The fields of the board's `fetched` word.
const codeOf = (word: number) => word & 0xff;
const dotsOf = (word: number) => (word >> 8) & 0x3f;
const rowOf = (word: number) => (word >> 14) & 0x1f;
const scrollOf = (word: number) => (word >> 19) & 0x3f;
const spills = (word: number) => (word >> 25) & 1;
const chipOf = (word: number) => (word >> 26) & 1;

/** What the scan pipeline fetched for one frame: the only source of the frame's text. */
export class FetchRecord {
  private readonly words = new Int32Array(2 * ROWS * PLACES);
  private readonly counts = new Uint8Array(2 * ROWS);

  clear(): this {
    this.counts.fill(0);
    return this;
  }

  add(word: number): void {
    const stream = chipOf(word) * ROWS + rowOf(word);
    if (this.counts[stream] < PLACES) this.words[stream * PLACES + this.counts[stream]++] = word;
  }

  /**
   * The code that was fetched for a cell of an upright glass: undefined where no line begins in that cell, and NaN if
   * the dots in `pixels` are not the ones that were fetched with it.
   */
  codeAt(module: DisplayModule, pixels: string[], column: number, row: number): number | undefined {
    const { cellWidth, cellHeight } = module.geometry;
    const chip = module.cascaded && module.segAt(column * cellWidth, row * cellHeight) >= 100 ? 1 : 0;
    const place = column % 20;
    let code: number | undefined;
    for (let y = row * cellHeight; y < (row + 1) * cellHeight; y++) {
      const stream = chip * ROWS + module.comAt(y);
      if (place >= this.counts[stream]) continue;
      const word = this.words[stream * PLACES + place];
      if (code === undefined && spills(word)) return undefined;
      code ??= codeOf(word);

      // A scrolled cell ends with the start of the next character.
      const both = (dotsOf(word) << cellWidth) | dotsOf(this.words[stream * PLACES + place + 1]);
      const fetched = (both >> (cellWidth - (scrollOf(word) % cellWidth))) & ((1 << cellWidth) - 1);
      let shown = 0;
      for (let x = column * cellWidth; x < (column + 1) * cellWidth; x++) {
        shown = (shown << 1) | (pixels[y].charCodeAt(x) === HASH ? 1 : 0);
      }
      if (shown !== fetched) return Number.NaN;
    }
    return code;
  }
}
