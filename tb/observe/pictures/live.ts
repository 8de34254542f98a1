/** Plays a run in a terminal in real time, drawing each picture over the last. */
import type { Frame, Geometry } from '../../board/glass/frame.ts';
import { drawGlass, type TerminalOptions } from './terminal.ts';

/** What the player needs of the world outside. */
export interface Screen {
  /** False for a pipe or a file, where each picture follows the last. */
  canRedraw: boolean;
  /** Asked before each picture, so that the drawing follows the window's size. */
  options(): TerminalOptions;
  write(text: string): void;
  nowMs(): number;
  sleep(ms: number): void;
}

/** A player further behind than this gives up the lost time, rather than race to win it back. */
const LONGEST_LAG_MS = 500;

const WRAP_OFF = '\x1b[?7l';
const WRAP_ON = '\x1b[?7h';
const ERASE_LINE = '\x1b[2K';
const ERASE_BELOW = '\x1b[J';

export class LivePlayer {
  /** When the run's time 0 was, by the screen's clock. */
  private startMs: number | undefined;
  private shown: string[] = [];

  constructor(
    private readonly geometry: Geometry,
    private readonly screen: Screen,
  ) {}

  show(frame: Frame): void {
    const options = this.screen.options();
    // The cursor cannot go back to lines that have scrolled away.
    const room = (options.rows ?? Infinity) - 1;
    const lines = drawGlass(frame, this.geometry, options).split('\n').slice(0, room);
    if (lines.join() === this.shown.join()) return;
    if (this.screen.canRedraw) this.redraw(lines);
    else this.screen.write(`${lines.join('\n')}\n`);
    this.shown = lines;
  }

  /** Makes way for the result. */
  erase(): void {
    if (this.screen.canRedraw) this.redraw([]);
  }

  /** Returns when the run's `timeNs` has passed in real time too. */
  waitUntil(timeNs: number): void {
    const nowMs = this.screen.nowMs();
    this.startMs ??= nowMs;
    const earlyMs = this.startMs + timeNs / 1e6 - nowMs;
    if (earlyMs > 0) this.screen.sleep(earlyMs);
    else if (-earlyMs > LONGEST_LAG_MS) this.startMs -= earlyMs;
  }

  /** One write, which leaves the terminal's modes as they were, so that Ctrl-C needs no tidying up. */
  private redraw(lines: string[]): void {
    const back = this.shown.length > 0 ? `\x1b[${this.shown.length}A\r` : '';
    const picture = lines.map((line) => `${ERASE_LINE}${line}\n`).join('');
    this.screen.write(back + WRAP_OFF + picture + WRAP_ON + ERASE_BELOW);
  }
}
