import type { SerialTiming } from '../../../board/chips/timing.ts';
import { PIN } from '../../../board/pins.ts';
import type { Witness } from '../witness.ts';
import { type SerialFrames, Us2066Frames, WinstarFrames } from './serial-frames.ts';
import { type Interval, NEVER, type Stopwatch } from './stopwatch.ts';
import { noteDeselected, warnOfSleep } from './unheard.ts';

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
    private readonly witness: Witness,
    private readonly stopwatch: Stopwatch,
  ) {
    this.timing = witness.board.profile.timing.serial;
    this.frames = new FRAMES[witness.board.profile.serialFraming](witness);
  }

  changed(before: number, after: number): void {
    const { stopwatch, timing } = this;
    const now = this.witness.board.timeNs;
    const changed = before ^ after;

    if (changed & before & PIN.cs) this.selectedNs = now;
    if (changed & PIN.sclk) {
      if (before & after & PIN.cs) noteDeselected(this.witness);
      else if (after & PIN.sclk) this.rise(now, before, after);
      else {
        stopwatch.atLeast(timing.high, now - this.roseNs, HIGH);
        this.fellNs = now;
      }
    }
    if (changed & PIN.sdi) {
      stopwatch.atLeast(timing.dataHold, now - this.roseNs, DATA_HOLD);
      this.dataNs = now;
    }
    if (changed & after & PIN.cs) {
      stopwatch.atLeast(timing.selectHold, now - this.roseNs, SELECT_HOLD);
      this.roseNs = this.fellNs = NEVER;
      this.sleepingClocks = 0;
      this.frames.end('chip select rose');
    }
  }

  private rise(now: number, before: number, after: number): void {
    const { stopwatch, timing, witness } = this;
    stopwatch.access(now);
    stopwatch.atLeast(timing.selectSetup, now - this.selectedNs, SELECT_SETUP);
    stopwatch.atLeast(timing.cycle, now - this.roseNs, CYCLE);
    stopwatch.atLeast(timing.low, now - this.fellNs, LOW);
    stopwatch.atLeast(timing.dataSetup, now - this.dataNs, DATA_SETUP);
    if (this.frames.isWithinByte) stopwatch.atMost(timing.maxCycle, now - this.roseNs, LONG_CYCLE);
    this.selectedNs = NEVER;
    this.roseNs = now;

    // A few clocks are no transfer: a host makes them as it sets its pins up.
    if (!witness.isAwake && ++this.sleepingClocks === 8) warnOfSleep(witness);
    if (witness.isAwake && !(after & PIN.cs)) this.frames.clock((before & PIN.sdi) !== 0);
  }
}
