import type { GlassSize } from './layout.ts';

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

/** The cells of a module's glass: all that a picture needs to know of it. */
export interface Geometry extends GlassSize {
  columns: number;
  rows: number;
}
