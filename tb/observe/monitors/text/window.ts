import type { Board } from '../../../board/board.ts';
import { hex } from '../wording.ts';

/** The part of DDRAM that the glass shows under the chip's present settings, double height aside. */
export class Window {
  /** Lines that have a row of the glass, and the cells that it shows of each. */
  private readonly height: number;
  private readonly width: number;
  private readonly lines;

  constructor(private readonly board: Board) {
    ({ lines: this.height, cellsPerLine: this.width } = board.module.glass);
    this.lines = board.chip.lines();
  }

  /** The mode leaves rows of the glass without a line. */
  get lacksLines(): boolean {
    return this.lines.starts.length < this.height;
  }

  get isShifted(): boolean {
    return this.lines.shifts.some((shift) => shift % this.lines.length !== 0);
  }

  shows(cell: number): boolean {
    const { length, shifts } = this.lines;
    const line = Math.floor(cell / length);
    return line < this.height && (cell + length - (shifts[line] % length)) % length < this.width;
  }

  showsUnshifted(cell: number): boolean {
    return this.canShiftTo(cell) && cell % this.lines.length < this.width;
  }

  canShiftTo(cell: number): boolean {
    return cell < this.height * this.lines.length;
  }

  /** The first cell to the right of the unshifted glass. */
  isAtEdge(cell: number): boolean {
    return this.canShiftTo(cell) && cell % this.lines.length === this.width;
  }

  /** The addresses on show, and the commands that reach them. */
  describe(): string {
    const { columns, folds } = this.board.module.glass;
    const firsts = this.lines.starts.slice(0, this.height);
    const starts = Array.from({ length: folds }, (_, fold) => firsts.map((start) => start + fold * columns)).flat();
    const commands = starts.map((start) => hex(0x80 | start)).join(', ');
    const shown = starts.map((start) => `${hex(start)}–${hex(start + columns - 1)}`).join(', ');
    return `in ${this.lines.starts.length}-line mode it shows ${shown}, so start a row with ${commands}`;
  }
}
