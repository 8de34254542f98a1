import type { Bench } from '../bench/bench.ts';
import { LivePlayer } from '../observe/pictures/live.ts';
import type { RunFlags } from './flags.ts';
import { reportStream } from './streams.ts';
import { terminalOptions } from './terminal-options.ts';

/** How often the run is held back to real time. Frames cannot set the pace, since a chip may stop scanning. */
const BEAT_NS = 5e6;

/** Plays the glass as the bench runs. Call the result when the run has ended. */
export function startLive(flags: RunFlags, { board, glass }: Bench): () => void {
  const { log, color } = flags;
  const stream = reportStream(flags);
  // Redrawing would wipe out lines of the log.
  const canRedraw = Boolean(stream.isTTY) && process.env.TERM !== 'dumb' && !log;
  const neverSignalled = new Int32Array(new SharedArrayBuffer(4));
  const player = new LivePlayer(board.module.glass, {
    canRedraw,
    options: () => (canRedraw ? terminalOptions(stream, color) : { columns: terminalOptions(stream).columns }),
    write: (text) => stream.write(text),
    nowMs: () => performance.now(),
    sleep: (ms) => Atomics.wait(neverSignalled, 0, 0, ms),
  });

  const beat = (timeNs: number) => {
    player.waitUntil(timeNs);
    board.at(timeNs + BEAT_NS, () => beat(timeNs + BEAT_NS));
  };
  beat(board.timeNs);
  glass.watch((frame) => player.show(frame));
  return () => player.erase();
}
