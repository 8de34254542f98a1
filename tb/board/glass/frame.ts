/** What the glass showed during one whole scan. */
export interface Frame {
  /** A string per row of dots, `#` lit and `.` dark, without the gaps between cells. Built from SEG and COM alone. */
  pixels: string[];
  /** A string per row of cells, one character a cell. */
  text: string[];
  /** Frames a second, measured at the pins; 0 when the chip does not scan. */
  frameHz: number;
  /** From 0 to 1, after fading; 0 when the panel is not driven. */
  brightness: number;
}

/** The shape of a module's glass. */
export interface Geometry {
  columns: number;
  rows: number;
  cellWidth: number;
  cellHeight: number;
  /** Character glass leaves a gap between cells; graphic glass does not. */
  gaps: boolean;
}
