import type { SerialTiming } from '../../../board/chips/timing.ts';
import { PIN } from '../../../board/pins.ts';
import type { MonitorContext } from '../context.ts';
import { SERIAL } from './intervals.ts';
import { type SerialFrames, Us2066Frames, WinstarFrames } from './serial-frames.ts';
import { NEVER, type TimingChecker } from './timing-checker.ts';
import { warnOfSleep } from './unheard.ts';

const FRAMES = { 'start-byte': Us2066Frames, 'rs-rw': WinstarFrames };

/** Watches the serial bus. While chip select is high, the clock and data are another chip's. */
export class SerialMonitor {
  private readonly timing: SerialTiming;
  private readonly frames: SerialFrames;

  private selectedNs = NEVER;
  private roseNs = NEVER;
  private fellNs = NEVER;
  private dataNs = NEVER;
  private sleepingClocks = 0;

  constructor(
    private readonly context: MonitorContext,
    private readonly checker: TimingChecker,
  ) {
    this.timing = context.board.profile.timing.serial;
    this.frames = new FRAMES[context.board.profile.serialFraming](context);
  }

  changed(before: number, after: number): void {
    const { checker, timing } = this;
    const now = this.context.board.timeNs;
    const changed = before ^ after;

    if (changed & before & PIN.cs) this.selectedNs = now;
    if (changed & PIN.sclk) {
      if (before & after & PIN.cs) this.context.wasDeselected = true;
      else if (before & PIN.sclk) {
        checker.atLeast(timing.high, now - this.roseNs, SERIAL.high);
        this.fellNs = now;
      }
      // A first clock that rises with chip select is a host coming out of its own reset.
      else if (!(after & PIN.cs && Number.isNaN(this.roseNs))) this.rise(now, before, after);
    }
    if (changed & PIN.sdi) {
      checker.atLeast(timing.dataHold, now - this.roseNs, SERIAL.dataHold);
      this.dataNs = now;
    }
    if (changed & after & PIN.cs) {
      checker.atLeast(timing.selectHold, now - this.roseNs, SERIAL.selectHold);
      this.roseNs = this.fellNs = NEVER;
      this.sleepingClocks = 0;
      this.frames.end('chip select rose');
    }
  }

  private rise(now: number, before: number, after: number): void {
    const { checker, timing, context } = this;
    checker.access(now);
    checker.atLeast(timing.selectSetup, now - this.selectedNs, SERIAL.selectSetup);
    checker.atLeast(timing.cycle, now - this.roseNs, SERIAL.cycle);
    checker.atLeast(timing.low, now - this.fellNs, SERIAL.low);
    checker.atLeast(timing.dataSetup, now - this.dataNs, SERIAL.dataSetup);
    if (this.frames.isWithinByte) checker.atMost(timing.maxCycle, now - this.roseNs, SERIAL.maxCycle);
    this.selectedNs = NEVER;
    this.roseNs = now;

    // A few clocks are no transfer: a host makes them as it sets its pins up.
    if (!context.isAwake && ++this.sleepingClocks === 8) warnOfSleep(context);
    if (context.isAwake && !(after & PIN.cs)) this.frames.clock((before & PIN.sdi) !== 0);
  }
}
