/** The glass drawn in a terminal: its dots in a box, then its text. */
import { inGroups } from '../../../sim/in-groups.ts';
import type { Frame, Geometry } from '../../board/glass/frame.ts';
import { litDot, type Rgb } from './color.ts';
import { BRAILLE, drawMosaic, HALF_BLOCKS, type Mosaic } from './mosaic.ts';

export interface TerminalOptions {
  /** The window's width; 80 unless given. */
  columns?: number;
  /** The window's height, if the drawing should fit it too. */
  rows?: number;
  /** Of a dot at full brightness. Without it the drawing is plain text. */
  color?: Rgb;
  /** The terminal takes 24-bit colour. Otherwise the nearest of xterm's 256 is used. */
  trueColor?: boolean;
}

/** The box and a space, on each side. */
const BORDER = 4;

/** The levels of red, green and blue in xterm's colour cube, which starts at colour 16 with black. */
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

/** Half blocks if the window has room, else braille, in as many parts as it takes. There is no final newline. */
export function drawGlass(frame: Frame, geometry: Geometry, options: TerminalOptions = {}): string {
  const { columns = 80, rows = Infinity } = options;
  const paint = painter(frame.brightness, options);
  const text = frame.text.map((row, index) => `row ${index + 1} "${row}"`);
  const draw = (mosaic: Mosaic, parts: number) =>
    splitGlass(frame.pixels, geometry, parts).flatMap((part) => boxed(drawCells(part, geometry, mosaic), paint));

  if (partsNeeded(geometry, HALF_BLOCKS, columns) === 1) {
    const large = [...draw(HALF_BLOCKS, 1), ...text];
    if (large.length < rows) return large.join('\n');
  }
  return [...draw(BRAILLE, partsNeeded(geometry, BRAILLE, columns)), ...text].join('\n');
}

function partsNeeded({ columns: cells, cellWidth, gaps }: Geometry, { bits }: Mosaic, columns: number): number {
  const gap = gaps ? 1 : 0;
  const room = (columns - BORDER) * bits[0].length;
  return Math.ceil(cells / Math.max(1, Math.floor((room + gap) / (cellWidth + gap))));
}

/** The glass in `parts` pieces, from left to right, with a dark column for each gap between cells. */
function splitGlass(pixels: string[], { columns, cellWidth, gaps }: Geometry, parts: number): string[][] {
  const rows = pixels.map((row) => {
    const cells = inGroups([...row], cellWidth).map((dots) => dots.join(''));
    return inGroups(cells, Math.ceil(columns / parts)).map((part) => part.join(gaps ? '.' : ''));
  });
  return rows[0].map((_, part) => rows.map((row) => row[part]));
}

/** Each row of cells starts on a new line, after an empty one. */
function drawCells(dots: string[], { cellHeight, gaps }: Geometry, mosaic: Mosaic): string[] {
  if (!gaps) return drawMosaic(dots, mosaic);
  return inGroups(dots, cellHeight)
    .flatMap((cells) => ['', ...drawMosaic(cells, mosaic)])
    .slice(1);
}

function boxed(lines: string[], paint: (text: string) => string): string[] {
  const width = lines[0].length;
  const edge = '─'.repeat(width + 2);
  return [`┌${edge}┐`, ...lines.map((line) => `│${paint(` ${line.padEnd(width)} `)}│`), `└${edge}┘`];
}

/** Lights text on black, whatever the terminal's own background. */
function painter(brightness: number, { color, trueColor }: TerminalOptions): (text: string) => string {
  if (!color) return (text) => text;
  const lit = litDot(color, brightness);
  const foreground = trueColor ? `2;${lit.join(';')}` : `5;${nearestInCube(lit)}`;
  return (text) => `\x1b[48;5;16;38;${foreground}m${text}\x1b[0m`;
}

/** Never black: the dimmest dots get a dark grey. */
function nearestInCube(color: Rgb): number {
  const [red, green, blue] = color.map((value) => {
    const errors = CUBE_LEVELS.map((level) => Math.abs(level - value));
    return errors.indexOf(Math.min(...errors));
  });
  const darkGrey = 236;
  return red + green + blue === 0 ? darkGrey : 16 + 36 * red + 6 * green + blue;
}
