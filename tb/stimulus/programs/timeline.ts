/**
 * The program's time, which is the chip's. It moves as the program makes calls. When every thread is waiting it jumps
 * towards the end of the first sleep, and if nobody sleeps it follows real time.
 */
import type { Bench } from '../../bench/bench.ts';
import { type Call, caughtUp } from './connection.ts';
import { refuseIf } from './errno.ts';
import { Spin } from './spin.ts';

/** A long sleep is cut into steps, between which signals are heard. */
const STEP_NS = 20e6;
/** How often the threads are looked at, in real time. */
const NAP_MS = { withSleepers: 1, without: 10 };
/**
 * How long a thread waits before it asks again. It may miss a signal as it asks, so it asks often only when a sleep may
 * soon bring the end of its wait.
 */
const SLICE = { leastNs: 1e6, mostNs: 100e6, ofTimeLeft: 1 / 32 };
/** The library counts milliseconds in an int. */
const LONGEST_POLL_NS = 2 ** 30 * 1e6;
/** A thread that has run this long with no call is computing, and that takes real time. */
const SILENCE_MS = 1000;

/** A sleep, which `wake` ends; or a timer or a wait with a time limit, which the real kernel ends. */
interface Pause {
  /** It is forgotten when this thread has gone. */
  owner: number;
  untilNs: number;
  wake?: () => void;
  /** Time may jump to its end. */
  isSkipped?: boolean;
  /** Its thread has been sent a signal. */
  isBroken?: boolean;
  /** When the kernel ends it, in real time. */
  dueMs?: number;
}

/** A wait is skipped as a sleep is, or ends early only with another thread's sleep, or takes all of its real time. */
type WaitPace = 'leads' | 'follows' | 'real';

export class Timeline {
  private readonly pauses = new Map<number | string, Pause>();
  /** The real time since which each thread has run with no call. */
  private silentSince = new Map<number, number>();
  private readonly spin = new Spin();
  private activity = 0;
  private endNap?: () => void;

  constructor(
    private readonly bench: Bench,
    /** When the run ends. */
    public endNs: number,
    /** When a held input next changes, after a time. A thread may be waiting for that. */
    private readonly nextChangeNs = (_afterNs: number) => Number.POSITIVE_INFINITY,
  ) {}

  get isOver(): boolean {
    return this.bench.timeNs >= this.endNs;
  }

  /** When a pause next ends, or an input has next changed. */
  get dueNs(): number {
    let dueNs = this.nextChangeNs(this.bench.timeNs - 1) + 1;
    for (const { untilNs } of this.pauses.values()) dueNs = Math.min(dueNs, untilNs);
    return dueNs;
  }

  /** How much time may pass before that, or the end. */
  get roomNs(): number {
    return Math.min(this.dueNs, this.endNs) - this.bench.timeNs;
  }

  /** Something has come from the program, or gone to it. */
  readonly stir = (): void => {
    this.activity++;
  };

  /** A thread has made a call. Waits do not count, as a thread that computes also waits for locks. */
  heard({ kind, thread }: Call): void {
    if (kind === 'wait' || kind === 'slice' || kind === 'woke' || kind === 'inner') return;
    this.silentSince.delete(thread);
    if (kind !== 'clock') this.spin.end(kind === 'ioctl' || kind === 'write');
  }

  /** Some thread has posted writes to GPIO lines. */
  heardPosts(): void {
    this.silentSince.clear();
    this.spin.end(true);
    this.stir();
  }

  /** Lets time pass, and wakes the sleepers whose time has come. */
  advance(ns = 0): void {
    const { bench } = this;
    bench.wait(Math.max(Math.min(ns, this.endNs - bench.timeNs), 0));
    if (this.isOver) this.look();
    for (const [thread, { untilNs, wake }] of this.pauses) {
      if (!wake || untilNs > bench.timeNs) continue;
      this.pauses.delete(thread);
      wake();
    }
  }

  readClock(): number {
    this.advance(this.spin.nextNs());
    return this.bench.timeNs;
  }

  async sleep(thread: number, untilNs: number): Promise<void> {
    const pause: Pause = { owner: thread, untilNs, isSkipped: true };
    await new Promise<void>((wake) => {
      pause.wake = wake;
      this.pauses.set(thread, pause);
      this.advance();
      this.look();
    });
    refuseIf(pause.isBroken, 'EINTR');
  }

  /** Returns the time that is left. */
  beginWait(thread: number, untilNs: number): number {
    const leftNs = Math.max(untilNs - this.bench.timeNs, 0);
    this.pauses.set(thread, { owner: thread, untilNs, dueMs: performance.now() + leftNs / 1e6 });
    return leftNs;
  }

  /** How much longer a thread should really wait before it asks again. 0 if its wait is over. */
  nextSlice(thread: number, pace: WaitPace): number {
    const pause = this.pauses.get(thread);
    if (!pause) return 0;
    refuseIf(pause.isBroken, 'EINTR');
    const { untilNs, dueMs = 0 } = pause;
    const realNs = Math.max(Math.ceil((dueMs - performance.now()) * 1e6), 0);
    pause.isSkipped = pace === 'leads';
    if (pace === 'real') return Math.min(realNs, LONGEST_POLL_NS);
    const leftNs = Math.max(untilNs - this.bench.timeNs, 0);
    const sliceNs = this.sleepsUntil(untilNs) ? Math.max(Math.round(leftNs * SLICE.ofTimeLeft), SLICE.leastNs) : realNs;
    return Math.min(leftNs, realNs, sliceNs, SLICE.mostNs);
  }

  isPaused(thread: number): boolean {
    return this.pauses.has(thread);
  }

  /** A signal does not end a pause if it comes while the thread is talking to us, so our answer must. */
  breakPause(thread: number): void {
    const pause = this.pauses.get(thread);
    if (!pause) return;
    pause.isBroken = true;
    pause.wake?.();
  }

  /** A process has one timer of a kind here. Returns the time that is left, which is 0 only for one that is stopped. */
  setTimer(owner: number, kind: string, untilNs?: number): number {
    const key = `${owner} ${kind}`;
    this.pauses.delete(key);
    if (untilNs === undefined) return 0;
    const leftNs = Math.max(untilNs - this.bench.timeNs, 1);
    this.pauses.set(key, { owner, untilNs, dueMs: performance.now() + leftNs / 1e6 });
    return leftNs;
  }

  /** A wait is over, or a signal has broken a sleep. Returns the time that is left. */
  endPause(thread: number | string, hasTimedOut: boolean): number {
    const { untilNs = 0, wake } = this.pauses.get(thread) ?? {};
    const leftNs = Math.max(untilNs - this.bench.timeNs, 0);
    this.pauses.delete(thread);
    wake?.();
    if (hasTimedOut) this.advance(leftNs);
    return leftNs;
  }

  /** Cuts short the nap in `pass`. */
  look(): void {
    this.endNap?.();
  }

  /** Lets as much time pass as these threads allow, which may be none. Each is running, or not. */
  async pass(threads: Map<number, boolean>, takePosts: () => void): Promise<void> {
    const { activity } = this;
    const startMs = performance.now();
    const running = this.runningAmong(threads, startMs);
    // A thread that looks idle may only be waiting for our answer.
    await caughtUp();
    const isStill = () => {
      takePosts();
      return this.activity === activity;
    };
    const { dueNs } = this;
    const roomNs = dueNs - this.bench.timeNs;
    if (this.sleepsUntil(dueNs) && roomNs > 0 && running.length === 0) {
      if (isStill()) this.advance(Math.min(roomNs, STEP_NS));
      return;
    }
    await this.nap(this.sleepsUntil(0) ? NAP_MS.withSleepers : NAP_MS.without);
    if (isStill() && running.every((sinceMs) => startMs - sinceMs > SILENCE_MS)) {
      this.advance(Math.min(roomNs, (performance.now() - startMs) * 1e6));
    }
  }

  private sleepsUntil(timeNs: number): boolean {
    return [...this.pauses.values()].some(({ isSkipped, untilNs }) => isSkipped && untilNs >= timeNs);
  }

  /** Forgets the threads that have gone. Returns since when each running one has been silent. */
  private runningAmong(threads: Map<number, boolean>, nowMs: number): number[] {
    for (const [key, { owner, dueMs = nowMs }] of this.pauses) {
      // The end of a timer is not reported, and that of a wait may be missed.
      const graceMs = key === owner ? SILENCE_MS : NAP_MS.without;
      if (!threads.has(owner) || dueMs + graceMs < nowMs) this.endPause(key, false);
    }
    const running = [...threads].filter(([thread, isRunning]) => isRunning && !this.pauses.get(thread)?.wake);
    this.silentSince = new Map(running.map(([thread]) => [thread, this.silentSince.get(thread) ?? nowMs]));
    return [...this.silentSince.values()];
  }

  private async nap(ms: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((end) => {
      this.endNap = end;
      timer = setTimeout(end, ms);
    });
    clearTimeout(timer);
  }
}
