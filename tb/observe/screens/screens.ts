import type { Board } from '../../board/board.ts';
import type { Frame } from '../../board/glass/frame.ts';
import { type Sample, Sampler } from './sampler.ts';

/** Long enough for a person to see. */
export const SCREEN_NS = 100e6;

/** A picture that the glass held for 100 ms or more, blinking and fading aside, or the run's last picture. */
export interface Screen extends Pick<Frame, 'text' | 'pixels'> {
  /** When the host completed it. */
  timeNs: number;
}

export const screenOf = ({ timeNs, frame: { text, pixels } }: Sample): Screen => ({ timeNs, text, pixels });

export interface ScreenListener {
  onScreen(sample: Sample): void;
  /** A picture that was too brief for a screen. */
  onGlimpse?(sample: Sample, heldNs: number): void;
  /** The host was reset, and the input begins again. */
  onRestart?(): void;
}

/** Tells of each picture once it is over, so equal ones may follow each other. Returns the call that ends the last. */
export function watchScreens(board: Board, listeners: ScreenListener[]): () => void {
  let shown: Sample | undefined;
  const leave = (timeNs: number) => {
    if (!shown) return;
    const heldNs = timeNs - shown.timeNs;
    for (const listener of listeners) {
      if (heldNs >= SCREEN_NS) listener.onScreen(shown);
      else listener.onGlimpse?.(shown, heldNs);
    }
  };
  const sampler = new Sampler(board, (sample, leftNs) => {
    leave(leftNs);
    shown = sample;
  });
  board.onHostReset(() => {
    leave(board.timeNs);
    shown = undefined;
    for (const listener of listeners) listener.onRestart?.();
  });
  return () => {
    sampler.look();
    leave(Number.POSITIVE_INFINITY);
  };
}

/** All the screens of a run, with equal neighbours as one. */
export class ScreenList implements ScreenListener {
  readonly all: Screen[] = [];
  private dots?: string;

  onScreen(sample: Sample): void {
    if (sample.dots !== this.dots) this.all.push(screenOf(sample));
    this.dots = sample.dots;
  }
}
