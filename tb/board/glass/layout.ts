/** The SEG pins of one chip. A slave's follow the master's. */
const SEG_PINS = 100;

/** All that there is to say of a glass, from which the rest follows. Every size is in dots. */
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

export type GlassLayout = Readonly<ReturnType<typeof layoutOf>>;

export function layoutOf(glass: GlassData) {
  const [columns, rows] = [Math.ceil(glass.width / glass.cellWidth), Math.ceil(glass.height / glass.cellHeight)];
  const folds = Math.ceil(glass.height / glass.commons);
  const scanned = { folds, lines: Math.ceil(rows / folds), cellsPerLine: columns * folds };
  const dots = glass.width * folds;
  return { ...glass, columns, rows, ...scanned, masterDots: Math.min(dots, SEG_PINS), hasSlave: dots > SEG_PINS };
}

/** The chip that drives a dot, 0 for the master, and the dot's place from the left in that chip's row. */
export function driverOf({ width, commons }: GlassData, x: number, y: number) {
  const unfolded = x + width * Math.floor(y / commons);
  return { chip: Math.floor(unfolded / SEG_PINS), dot: unfolded % SEG_PINS };
}

export function segAt(glass: GlassData, x: number, y: number): number {
  const { chip, dot } = driverOf(glass, x, y);
  const place = glass.reversedSegs ? SEG_PINS - 1 - dot : dot;
  return chip * SEG_PINS + (glass.alternateSegs ? (place >> 1) + (SEG_PINS / 2) * (place & 1) : place);
}

export const comAt = ({ commons }: GlassData, y: number) => y % commons;
