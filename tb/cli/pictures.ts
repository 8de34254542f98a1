/** The picture flags. Each one's code is loaded only when it is given, which keeps start-up quick. */
import type { Bench } from '../bench/bench.ts';
import type { Frame } from '../board/glass/frame.ts';
import { drawGlass } from '../observe/pictures/terminal.ts';
import type { RunFlags } from './flags.ts';
import type { OutputFiles } from './output-files.ts';
import { terminalOptions } from './terminal-options.ts';

export async function startPictures(flags: RunFlags, bench: Bench, files: OutputFiles) {
  const { glass: geometry } = bench.board.module;
  const { png, gif, color } = flags;
  const endings: ((frame: Frame) => void)[] = [];
  if (png !== undefined) {
    const file = files.open(png);
    const { encodePng } = await import('../observe/pictures/png.ts');
    endings.push((frame) => file.write(encodePng(frame, geometry, { color })));
  }
  if (gif !== undefined) {
    const file = files.open(gif);
    const { GifRecorder } = await import('../observe/pictures/gif.ts');
    const recorder = new GifRecorder(geometry, { color });
    // A frame is known at its end, but has been on the glass since its start.
    bench.glass.watch((frame, endNs) => recorder.add(frame, frame.frameHz > 0 ? endNs - 1e9 / frame.frameHz : endNs));
    endings.push(() => file.write(recorder.finish(bench.timeNs)));
  }
  if (flags.live) endings.push((await import('./live.ts')).startLive(flags, bench));
  return {
    /** Completes the files, once the run has ended with this frame. */
    finish(frame: Frame) {
      for (const end of endings) end(frame);
    },
    /** The glass, for the terminal. */
    draw: (frame: Frame) => drawGlass(frame, geometry, terminalOptions(process.stdout, color)),
  };
}
