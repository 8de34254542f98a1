import type { BitTimes } from '../../../board/board.ts';
import type { Figure, I2cTiming } from '../../../board/chips/timing.ts';
import { PIN } from '../../../board/pins.ts';
import type { MonitorContext } from '../context.ts';
import { I2cFrames } from './i2c-frames.ts';
import { I2C } from './intervals.ts';
import { NEVER, type TimingChecker } from './timing-checker.ts';

const meets = (figure: Figure | undefined, measuredNs: number) => measuredNs >= Math.max(figure?.ns ?? 0, 1);

/** Times an I²C bus, from each START for as long as the chip listens. Only the host's own bits are its to time. */
export class I2cMonitor {
  private readonly frames: I2cFrames;
  private roseNs = NEVER;
  private cycleNs = NEVER;
  private fellNs = NEVER;
  private dataNs = NEVER;
  private startNs = NEVER;
  private stopNs = NEVER;
  /** The host sends both the bit before this low time of SCL and the bit after it. */
  private isBetweenHostBits = false;

  constructor(
    private readonly context: MonitorContext,
    private readonly checker: TimingChecker,
    private readonly timing: I2cTiming,
  ) {
    this.frames = new I2cFrames(context);
  }

  /** The board never changes both pins at once. */
  changed(before: number, after: number): void {
    const changed = before ^ after;
    if (changed & PIN.scl) {
      if (!this.frames.isListening) return;
      if (after & PIN.scl) this.rise(after & PIN.sda ? 1 : 0);
      else this.fall();
    } else if (changed & PIN.sda) {
      if (after & PIN.scl) this.condition((after & PIN.sda) === 0);
      else {
        const now = this.context.board.timeNs;
        if (this.isBetweenHostBits) this.checker.atLeast(this.timing.dataHold, now - this.fellNs, I2C.dataHold);
        this.dataNs = now;
      }
    }
  }

  /** Takes a whole byte of even bits, if edge by edge there would be nothing to say about it. */
  takesByte(byte: number, { setup, high, hold }: BitTimes): boolean {
    const { timing, frames } = this;
    const startNs = this.context.board.timeNs;
    const cycleNs = setup + high + hold;
    const isLongEnough =
      meets(timing.low, hold + setup) &&
      meets(timing.high, high) &&
      meets(timing.cycle, cycleNs) &&
      meets(timing.dataSetup, setup) &&
      meets(timing.dataHold, hold);
    const isEven = startNs - this.fellNs === hold && !(startNs - this.roseNs < high + hold);
    if (!frames.awaitsByte || !isEven || !isLongEnough || hold > (timing.maxDataHold?.ns ?? hold)) return false;
    this.fellNs = startNs + 8 * cycleNs - hold;
    this.roseNs = this.fellNs - high;
    this.isBetweenHostBits = false;
    frames.takeByte(byte, this.roseNs);
    return true;
  }

  private rise(bit: number): void {
    const now = this.context.board.timeNs;
    const { checker, timing, frames } = this;
    const lowNs = now - this.fellNs;
    checker.atLeast(timing.low, lowNs, I2C.low);
    if (frames.isHostsTurn) checker.atLeast(timing.dataSetup, now - this.dataNs, I2C.dataSetup);
    // As everywhere on I²C, a host that stretches the low time may also take longer over its data.
    if (this.isBetweenHostBits && timing.cycle && lowNs < timing.cycle.ns) {
      checker.atMost(timing.maxDataHold, this.dataNs - this.fellNs, I2C.maxDataHold, this.dataNs);
    }
    this.cycleNs = now - this.roseNs;
    this.roseNs = now;
    this.isBetweenHostBits = frames.isHostsTurn;
    frames.clock(bit, now);
  }

  /** Only now is it certain that the rise was a clock, and no part of a START or STOP. */
  private fall(): void {
    const now = this.context.board.timeNs;
    const { checker, timing } = this;
    checker.atLeast(timing.cycle, this.cycleNs, I2C.cycle, this.roseNs);
    checker.atLeast(timing.high, now - this.roseNs, I2C.high);
    checker.atLeast(timing.startHold, now - this.startNs, I2C.startHold);
    this.startNs = NEVER;
    this.fellNs = now;
    this.isBetweenHostBits &&= this.frames.isHostsTurn;
  }

  private condition(isStart: boolean): void {
    const now = this.context.board.timeNs;
    const { checker, timing, frames } = this;
    if (frames.isBlocked()) return;
    if (isStart) {
      checker.access(now);
      checker.atLeast(timing.startSetup, now - this.roseNs, I2C.startSetup);
      checker.atLeast(timing.idle, now - this.stopNs, I2C.idle);
      frames.start();
    } else {
      checker.atLeast(timing.stopSetup, now - this.roseNs, I2C.stopSetup);
      frames.stop();
    }
    this.startNs = isStart ? now : NEVER;
    this.stopNs = isStart ? NEVER : now;
    this.roseNs = this.cycleNs = NEVER;
    this.isBetweenHostBits = isStart;
  }
}
