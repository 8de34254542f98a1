/** The SEG pins of one chip. A slave's follow the master's. */
const SEG_PINS = 100;

/** In dots. */
export interface GlassSize {
  width: number;
  height: number;
  cellWidth: number;
  cellHeight: number;
  /** Character glass leaves a gap between cells; graphic glass does not. */
  gaps: boolean;
}

export interface GlassWiring {
  /** The chip's COM pins. A taller glass is folded: its lower half goes on where the upper one ends. */
  commons: number;
  /** The top row of dots is on the last COM pin. */
  reversedComs?: boolean;
  /** The leftmost dot is on the master's last SEG pin. A slave hears no commands, so its pins are always in order. */
  reversedSegs?: boolean;
  /** Neighbouring dots are on opposite halves of the SEG pins, as with DAh A[4]=1 on a US2066. */
  alternateSegs?: boolean;
  /** Those halves change places, as with DAh A[5]=1. */
  swappedSegs?: boolean;
}

/** All that there is to say of a glass, from which the rest follows. */
export type GlassData = GlassSize & GlassWiring;

export type GlassLayout = Readonly<ReturnType<typeof layoutOf>>;

/** `columns` and `rows` count a cell that the edge of graphic glass cuts; `lines` and `cellsPerLine` do not. */
export function layoutOf({ width, height, cellWidth, cellHeight, gaps }: GlassSize, wiring: GlassWiring) {
  const size = { width, height, cellWidth, cellHeight, gaps };
  const [across, down] = [width / cellWidth, height / cellHeight];
  const folds = Math.ceil(height / wiring.commons);
  const scanned = { folds, lines: Math.ceil(Math.floor(down) / folds), cellsPerLine: Math.floor(across) * folds };
  const driven = { masterDots: Math.min(width * folds, SEG_PINS), hasSlave: width * folds > SEG_PINS };
  return { ...size, ...wiring, columns: Math.ceil(across), rows: Math.ceil(down), ...scanned, ...driven };
}

export const isWholeCell = (glass: GlassSize, column: number, row: number) =>
  (column + 1) * glass.cellWidth <= glass.width && (row + 1) * glass.cellHeight <= glass.height;

/** The chip that drives a dot, 0 for the master, and the dot's place from the left in that chip's row. */
export function driverOf({ width, commons }: GlassData, x: number, y: number) {
  const unfolded = x + width * Math.floor(y / commons);
  return { chip: Math.floor(unfolded / SEG_PINS), dot: unfolded % SEG_PINS };
}

export function segAt(glass: GlassData, x: number, y: number): number {
  const { chip, dot } = driverOf(glass, x, y);
  if (chip > 0) return chip * SEG_PINS + dot;
  const half = SEG_PINS / 2;
  const place = glass.reversedSegs ? SEG_PINS - 1 - dot : dot;
  const pin = glass.alternateSegs ? (place >> 1) + half * (place & 1) : place;
  return glass.swappedSegs ? (pin + half) % SEG_PINS : pin;
}

/** The row of the chip's scan that an upright picture has in a row of dots. */
export const scanRowAt = ({ commons }: GlassData, y: number) => y % commons;

export const comAt = (glass: GlassData, y: number) =>
  glass.reversedComs ? glass.commons - 1 - scanRowAt(glass, y) : scanRowAt(glass, y);
