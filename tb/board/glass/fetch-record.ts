import type { Board } from '../board.ts';
import type { DisplayModule } from '../chips/profile.ts';
import { PROFILES } from '../chips/profiles.ts';
import { codeOf, dotsOf, PLACES, ROWS, scrollOf, spills } from './fetch-recorder.ts';
import { comAt, driverOf, isWholeCell, scanRowAt } from './layout.ts';

const HASH = '#'.charCodeAt(0);

/** Where a cell's character comes among those that one row fetches. */
export function placeOf({ chip, glass }: DisplayModule, column: number, row: number): number {
  const driver = driverOf(glass, column * glass.cellWidth, row * glass.cellHeight);
  return (driver.dot / glass.cellWidth) * PROFILES[chip].fetchesPerCell + driver.chip;
}

/** What was fetched for the frame that has just ended: the only source of that frame's text. */
export class FetchRecord {
  private readonly entries: Int32Array;

  constructor(
    private readonly board: Board,
    private readonly pixels: string[],
    /** The COM pins that the frame selected. */
    private readonly selected: number,
  ) {
    const start = (board.reader('fetch_bank')() ^ 1) * ROWS * PLACES;
    this.entries = board.simulator.memory('fetched', start, start + ROWS * PLACES);
  }

  /**
   * The code that was fetched for a cell of an upright glass: undefined where no line is lit in that cell, and NaN if
   * the dots on the glass are not the ones that were fetched with it, or not all of them.
   */
  codeAt(column: number, row: number): number | undefined {
    const { entries, pixels, selected } = this;
    const { module, profile } = this.board;
    if (!isWholeCell(module.glass, column, row)) return Number.NaN;
    const { cellWidth, cellHeight } = module.glass;
    const [left, top] = [column * cellWidth, row * cellHeight];
    const place = placeOf(module, column, row);
    let code: number | undefined;
    for (let y = top; y < top + cellHeight && (selected >> comAt(module.glass, y)) & 1; y++) {
      const at = scanRowAt(module.glass, y) * PLACES + place;
      if (y === top && spills(entries[at])) return undefined;
      code ??= codeOf(entries[at]);

      // A scrolled cell ends with the start of the next character.
      const both = (dotsOf(entries[at]) << cellWidth) | dotsOf(entries[at + profile.fetchesPerCell]);
      const fetched = (both >> (cellWidth - (scrollOf(entries[at]) % cellWidth))) & ((1 << cellWidth) - 1);
      let shown = 0;
      for (let x = left; x < left + cellWidth; x++) shown = (shown << 1) | (pixels[y].charCodeAt(x) === HASH ? 1 : 0);
      if (shown !== fetched) return Number.NaN;
    }
    return code;
  }
}
