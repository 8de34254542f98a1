import { signal } from '@preact/signals';
import type { Timeline } from './timeline.ts';

/** By how much play is slowed. */
export const SLOWDOWNS = [1, 10, 100, 1000, 10_000, 100_000];
/** From here on, an eye can follow the scan. */
export const SCAN_SLOWDOWN = 100;
/** The cursor takes this long to cross the window. */
const CROSSING_MS = 5000;
/** A hidden tab gets no frames, and must not leap when it returns. */
const LONGEST_FRAME_MS = 250;

export class Playback {
  readonly isPlaying = signal(false);
  readonly slowdown = signal(1);
  private frame = 0;

  constructor(private readonly timeline: Timeline) {}

  toggle(): void {
    const { timeline } = this;
    if (this.isPlaying.value) {
      this.pause();
      return;
    }
    const { fromNs, toNs } = timeline.run.value;
    if (timeline.cursorNs.value >= toNs) timeline.moveTo(fromNs);
    this.isPlaying.value = true;
    this.playFrom(performance.now());
  }

  pause(): void {
    cancelAnimationFrame(this.frame);
    this.isPlaying.value = false;
  }

  private playFrom(lastMs: number): void {
    this.frame = requestAnimationFrame(() => {
      const { timeline } = this;
      const nowMs = performance.now();
      const nsPerMs = 1e6 / this.slowdown.value;
      const timeNs = timeline.cursorNs.value + Math.min(nowMs - lastMs, LONGEST_FRAME_MS) * nsPerMs;
      timeline.moveTo(timeNs, CROSSING_MS * nsPerMs, 0);
      if (timeNs >= timeline.run.value.toNs) this.pause();
      else this.playFrom(nowMs);
    });
  }
}
