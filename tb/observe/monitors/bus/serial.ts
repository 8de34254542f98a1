import type { SerialTiming } from '../../../board/chips/timing.ts';
import { PIN } from '../../../board/pins.ts';
import type { MonitorContext } from '../context.ts';
import { type SerialFrames, Us2066Frames, WinstarFrames } from './serial-frames.ts';
import { type Interval, NEVER, type TimingChecker } from './timing-checker.ts';
import { warnOfSleep } from './unheard.ts';

const FRAMES = { 'start-byte': Us2066Frames, 'rs-rw': WinstarFrames };

const CYCLE: Interval = ['the serial clock cycle', 'slow the clock down'];
const LONG_CYCLE: Interval = [
  'the serial clock cycle within a byte',
  'speed the clock up, and pause between bytes',
  'slow host',
];
const HIGH: Interval = ['the high time of the serial clock', 'slow the clock down'];
const LOW: Interval = ['the low time of the serial clock', 'slow the clock down'];
const SELECT_SETUP: Interval = ['the chip-select set-up time', 'lower it earlier before the clock first rises'];
const SELECT_HOLD: Interval = ['the chip-select hold time', 'raise it later after the clock last rises'];
const DATA_SETUP: Interval = ['the data set-up time', 'set the bit earlier before the clock rises'];
const DATA_HOLD: Interval = ['the data hold time', 'change the bit as the clock falls (SPI mode 3 or 0)'];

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
      else if (after & PIN.sclk) this.rise(now, before, after);
      else {
        checker.atLeast(timing.high, now - this.roseNs, HIGH);
        this.fellNs = now;
      }
    }
    if (changed & PIN.sdi) {
      checker.atLeast(timing.dataHold, now - this.roseNs, DATA_HOLD);
      this.dataNs = now;
    }
    if (changed & after & PIN.cs) {
      checker.atLeast(timing.selectHold, now - this.roseNs, SELECT_HOLD);
      this.roseNs = this.fellNs = NEVER;
      this.sleepingClocks = 0;
      this.frames.end('chip select rose');
    }
  }

  private rise(now: number, before: number, after: number): void {
    const { checker, timing, context } = this;
    checker.access(now);
    checker.atLeast(timing.selectSetup, now - this.selectedNs, SELECT_SETUP);
    checker.atLeast(timing.cycle, now - this.roseNs, CYCLE);
    checker.atLeast(timing.low, now - this.fellNs, LOW);
    checker.atLeast(timing.dataSetup, now - this.dataNs, DATA_SETUP);
    if (this.frames.isWithinByte) checker.atMost(timing.maxCycle, now - this.roseNs, LONG_CYCLE);
    this.selectedNs = NEVER;
    this.roseNs = now;

    // A few clocks are no transfer: a host makes them as it sets its pins up.
    if (!context.isAwake && ++this.sleepingClocks === 8) warnOfSleep(context);
    if (context.isAwake && !(after & PIN.cs)) this.frames.clock((before & PIN.sdi) !== 0);
  }
}
