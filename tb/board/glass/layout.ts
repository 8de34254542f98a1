import type { Geometry } from './frame.ts';

/** The SEG pins of one chip. A slave's follow the master's. */
export const SEG_PINS = 100;

/** All that there is to say of a glass, as plain data. Every size is in dots. */
export interface GlassData {
  width: number;
  height: number;
  cellWidth: number;
  cellHeight: number;
  /** Character glass leaves a gap between cells; graphic glass does not. */
  gaps: boolean;
  /** The COM pins that the glass uses. A taller glass is folded: its lower half goes on where the upper one ends. */
  commons: number;
  /** The leftmost dot is on the last SEG pin. */
  reversedSegs: boolean;
  /** Neighbouring dots are on opposite halves of the SEG pins, as with DAh A[4]=1 on a US2066. */
  alternateSegs: boolean;
}

/** What follows from a glass's data: its cells, the pins of each dot, and the lines that the chip scans for it. */
export class GlassLayout implements Geometry {
  readonly columns: number;
  readonly rows: number;
  readonly cellWidth: number;
  readonly cellHeight: number;
  readonly gaps: boolean;
  /** The parts of a folded glass, or 1. */
  readonly folds: number;

  constructor(readonly data: GlassData) {
    this.columns = Math.ceil(data.width / data.cellWidth);
    this.rows = Math.ceil(data.height / data.cellHeight);
    this.cellWidth = data.cellWidth;
    this.cellHeight = data.cellHeight;
    this.gaps = data.gaps;
    this.folds = Math.ceil(data.height / data.commons);
  }

  /** The lines of text that are scanned, and the cells that the glass shows of each. */
  get lines(): { count: number; cells: number } {
    return { count: Math.ceil(this.rows / this.folds), cells: this.columns * this.folds };
  }

  /** The dots of a scanned row that the first chip drives. Graphic mode reaches no others. */
  get masterDots(): number {
    return Math.min(this.data.width * this.folds, SEG_PINS);
  }

  get hasSlave(): boolean {
    return this.data.width * this.folds > SEG_PINS;
  }

  /** The chip that drives a dot, 0 for the master, and the dot's place from the left in that chip's row. */
  driverOf(x: number, y: number): { chip: number; dot: number } {
    const unfolded = x + this.data.width * Math.floor(y / this.data.commons);
    return { chip: Math.floor(unfolded / SEG_PINS), dot: unfolded % SEG_PINS };
  }

  segAt(x: number, y: number): number {
    const { chip, dot } = this.driverOf(x, y);
    const place = this.data.reversedSegs ? SEG_PINS - 1 - dot : dot;
    return chip * SEG_PINS + (this.data.alternateSegs ? (place >> 1) + (SEG_PINS / 2) * (place & 1) : place);
  }

  comAt(y: number): number {
    return y % this.data.commons;
  }
}
