import { formatTime } from '../input/quantities.ts';

const BREATH_MS = 50;
const QUIET_MS = 1000;
/** Where there is no terminal, such as in the log of a CI job, progress gets a line this often. */
const LOG_MS = 5000;
const ERASE_LINE = '\r\x1b[2K';

/** How far some work has come: in chip time, or in its own words. */
export type Progress = { readonly timeNs: number } | { readonly progress: string };

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** Until it is released, a signal does not end the process, but asks the work to stop at its next step. */
export class StopRequest {
  isMade = false;
  private readonly make = () => {
    this.isMade = true;
  };

  constructor() {
    for (const signal of STOP_SIGNALS) process.on(signal, this.make);
  }

  release(): void {
    for (const signal of STOP_SIGNALS) process.off(signal, this.make);
  }
}

/**
 * Takes the steps of a run, and shows a long one's progress on a terminal. Returns false if a signal ended it.
 * A caller that has files open before and after gives its own request.
 */
export async function takeSteps(
  steps: Iterable<unknown>,
  work: Progress,
  showsProgress: boolean,
  given?: StopRequest,
): Promise<boolean> {
  const stop = given ?? new StopRequest();
  const startMs = Date.now();
  let breathedMs = startMs;
  let isShown = false;
  try {
    for (const step of steps) {
      // A step that is a promise answers signals in its own way.
      if (step instanceof Promise) {
        await step;
        stop.isMade = false;
        continue;
      }
      if (Date.now() - breathedMs < BREATH_MS) continue;
      // Signals are delivered only between turns of the event loop.
      await new Promise((resume) => setImmediate(resume));
      if (stop.isMade) return false;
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
    if (!given) stop.release();
  }
}

/** Awaits work that other programs do, and shows its progress. Returns undefined if a signal ended it. */
export async function whileShowing<Result>(
  progress: () => string,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result | undefined> {
  const { stderr } = process;
  const [stop, tools] = [new StopRequest(), new AbortController()];
  let shown = '';
  const show = () => {
    if (progress() === shown) return;
    shown = progress();
    stderr.write(stderr.isTTY ? `${ERASE_LINE}${shown}; Ctrl-C stops` : `${shown}\n`);
  };
  const timers = [
    setInterval(show, stderr.isTTY ? 4 * BREATH_MS : LOG_MS),
    setInterval(() => stop.isMade && tools.abort(), BREATH_MS),
  ];
  try {
    return await work(tools.signal);
  } catch (error) {
    // Ctrl-C reaches the other programs too, and one of them may be the first to tell.
    await new Promise((resume) => setImmediate(resume));
    if (stop.isMade) return undefined;
    throw error;
  } finally {
    tools.abort();
    for (const timer of timers) clearInterval(timer);
    if (stderr.isTTY) stderr.write(ERASE_LINE);
    stop.release();
  }
}
