import type { Board } from '../bench/board.ts';
import type { Diagnostics } from '../bench/diagnostics.ts';
import type { Frame } from '../glass/frame.ts';

export interface MonitorOptions {
  /** The pins come from a recording with this sample period. */
  sampleNs?: number;
}

export interface Monitors {
  /** The input has ended, and `frame` is the result. */
  finish(frame: Frame): void;
}

export function attachMonitors(_board: Board, _diagnostics: Diagnostics, _options: MonitorOptions): Monitors {
  return { finish() {} };
}
