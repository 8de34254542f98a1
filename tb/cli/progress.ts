import { formatTime } from '../input/quantities.ts';

const BREATH_MS = 50;
const QUIET_MS = 1000;
const ERASE_LINE = '\r\x1b[2K';

/** How far some work has come: in chip time, or in its own words. */
export type Progress = { readonly timeNs: number } | { readonly progress: string };

/** Takes the steps of a run, and shows a long one's progress on a terminal. Returns false if Ctrl-C ended it. */
export async function takeSteps(steps: Iterable<unknown>, work: Progress, showsProgress: boolean): Promise<boolean> {
  let isInterrupted = false;
  const interrupt = () => {
    isInterrupted = true;
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  const startMs = Date.now();
  let breathedMs = startMs;
  let isShown = false;
  try {
    for (const step of steps) {
      // A step that is a promise answers signals in its own way.
      if (step instanceof Promise) {
        await step;
        isInterrupted = false;
        continue;
      }
      if (Date.now() - breathedMs < BREATH_MS) continue;
      // Signals are delivered only between turns of the event loop.
      await new Promise((resume) => setImmediate(resume));
      if (isInterrupted) return false;
      breathedMs = Date.now();
      if (showsProgress && breathedMs - startMs > QUIET_MS && process.stderr.isTTY) {
        const progress = 'progress' in work ? work.progress : `${formatTime(work.timeNs)} simulated`;
        process.stderr.write(`${ERASE_LINE}${progress}; Ctrl-C stops`);
        isShown = true;
      }
    }
    return true;
  } finally {
    if (isShown) process.stderr.write(ERASE_LINE);
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}
