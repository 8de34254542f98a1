import type { Bench } from '../bench/bench.ts';
import type { Frame } from '../glass/frame.ts';
import { COLORS, parseColor } from '../pictures/color.ts';
import { drawGlass } from '../pictures/terminal.ts';
import type { RunFlags } from './flags.ts';
import type { OutputFiles } from './output-files.ts';
import { hasColors } from './report.ts';

export interface Pictures {
  /** Completes the files, once the run has ended with this frame. */
  finish(frame: Frame): void;
  /** The glass, for the terminal. */
  draw(frame: Frame): string;
}

export async function startPictures(flags: RunFlags, bench: Bench, _files: OutputFiles): Promise<Pictures> {
  const color = flags.color ? parseColor(flags.color) : COLORS.white;
  const options = { columns: process.stdout.columns, color: hasColors() ? color : undefined };
  return { finish() {}, draw: (frame) => drawGlass(frame, bench.board.module.geometry, options) };
}
