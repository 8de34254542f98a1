import type { Board } from '../../../board/board.ts';
import type { OpName } from '../context.ts';
import { hex } from '../wording.ts';

/** Commands that move the glass along the lines. */
export const SHIFTS: OpName[] = ['DISPLAY_SHIFT', 'SCROLL_QUANTITY'];

/** The part of DDRAM that the glass shows under the chip's present settings. */
export class Window {
  /** The lines that the glass has room for, and the cells that it shows of each. */
  private readonly height: number;
  private readonly width: number;
  private readonly lines;
  /** The lines that have a row of the glass. */
  private readonly shown: number[];

  constructor(private readonly board: Board) {
    ({ lines: this.height, cellsPerLine: this.width } = board.module.glass);
    this.lines = board.chip.lines();
    this.shown = [...new Set(this.lines.scanned.slice(0, this.height))];
  }

  /** The mode leaves rows of the glass without a line. */
  get lacksLines(): boolean {
    return this.lines.starts.length < this.height;
  }

  get isShifted(): boolean {
    return this.lines.shifts.some((shift) => shift % this.lines.length !== 0);
  }

  shows(cell: number): boolean {
    return this.columnOf(cell) !== undefined;
  }

  /** Undefined for a cell that is not on the glass. */
  columnOf(cell?: number): number | undefined {
    if (cell === undefined || !this.canShiftTo(cell)) return undefined;
    const { length, shifts } = this.lines;
    const place = (cell + length - (shifts[this.lineOf(cell)] % length)) % length;
    const { columns, rows } = this.board.module.glass;
    // A folded line goes on in a lower row, which glass of three rows has only for the first.
    const row = Math.floor(place / columns) * this.height + this.lineOf(cell);
    return place < this.width && row < rows ? place % columns : undefined;
  }

  showsUnshifted(cell: number): boolean {
    return this.canShiftTo(cell) && cell % this.lines.length < this.width;
  }

  canShiftTo(cell: number): boolean {
    return this.shown.includes(this.lineOf(cell));
  }

  /** Its line would have a row, but for a tall one. */
  isCrowdedOut(cell: number): boolean {
    return this.lineOf(cell) < this.height && !this.canShiftTo(cell);
  }

  /** The first cell to the right of the unshifted glass. */
  isAtEdge(cell: number): boolean {
    return this.canShiftTo(cell) && cell % this.lines.length === this.width;
  }

  /** The addresses on show, and the commands that reach them. */
  describe(): string {
    const { columns, rows, folds } = this.board.module.glass;
    const firsts = this.shown.map((line) => this.lines.starts[line]);
    const starts = Array.from({ length: folds }, (_, fold) => firsts.map((start) => start + fold * columns))
      .flat()
      .slice(0, rows);
    const commands = starts.map((start) => hex(0x80 | start)).join(', ');
    const shown = starts.map((start) => `${hex(start)}–${hex(start + columns - 1)}`).join(', ');
    return `in ${this.lines.starts.length}-line mode it shows ${shown}, so start a row with ${commands}`;
  }

  private lineOf(cell: number): number {
    return Math.floor(cell / this.lines.length);
  }
}
