import { COLORS, type Rgb } from '../observe/pictures/color.ts';
import type { TerminalOptions } from '../observe/pictures/terminal.ts';
import { colorDepth } from './colors.ts';

/** How the glass can be drawn on a stream. Some terminals give their size as 0. */
export function terminalOptions(stream: NodeJS.WriteStream, color: Rgb = COLORS.white): TerminalOptions {
  const size = { columns: stream.columns || undefined, rows: stream.rows || undefined };
  const depth = colorDepth(stream);
  return depth > 1 ? { ...size, color, trueColor: depth === 24 } : size;
}
