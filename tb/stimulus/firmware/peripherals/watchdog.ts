/**
 * The watchdog (datasheet, "Watchdog Timer"). In avr8js's own, WDRF does not hold WDE set,
 * so a sketch that fails to clear it would run here and reset for ever on a board.
 */
import { type CPU, watchdogConfig } from 'avr8js';
import type { Clock } from './clock.ts';
import { interruptIn } from './interrupt.ts';

const { MCUSR, WDTCSR } = watchdogConfig;
const WDIF = 0x80;
const WDIE = 0x40;
const WDCE = 0x10;
const WDE = 0x08;
const WDP = 0x27;
const CHANGE_CYCLES = 4;
/** 2,048 periods of its own 128 kHz. */
const SHORTEST_NS = 16e6;

/** The flags of MCUSR. */
export const RESET_FLAG = { powerOn: 0x01, external: 0x02, watchdog: 0x08 };

export class Watchdog {
  private readonly interrupt;
  private fedNs: number;
  private unlockedUntil = -1;

  constructor(
    private readonly cpu: CPU,
    private readonly clock: Clock,
    vector: number,
    private readonly reset: () => void,
  ) {
    this.interrupt = interruptIn(WDTCSR, WDIF, WDIE, vector);
    this.fedNs = this.nowNs;
    cpu.onWatchdogReset = () => {
      this.fedNs = this.nowNs;
    };
    cpu.writeHooks[WDTCSR] = (value, old) => this.write(value, old);
    cpu.writeHooks[MCUSR] = (value, old) => {
      cpu.data[MCUSR] = old & value;
      return true;
    };
    this.write(0, 0);
  }

  /** To be called when the time of a CPU cycle has changed. */
  reschedule(): void {
    this.cpu.clearClockEvent(this.check);
    this.schedule();
  }

  private write(value: number, old: number): boolean {
    const { cpu } = this;
    const isUnlocked = cpu.cycles <= this.unlockedUntil && !(value & WDCE);
    this.unlockedUntil = (value & (WDCE | WDE)) === (WDCE | WDE) ? cpu.cycles + CHANGE_CYCLES : -1;
    const guarded = isUnlocked ? value & (WDE | WDP) : (old & (WDE | WDP)) | (value & WDE);
    cpu.data[WDTCSR] = (old & WDIF) | (value & WDIE) | guarded | (cpu.data[MCUSR] & RESET_FLAG.watchdog ? WDE : 0);
    cpu.clearInterruptByFlag(this.interrupt, value);
    cpu.updateInterruptEnable(this.interrupt, value);
    if (!(old & (WDE | WDIE))) this.fedNs = this.nowNs;
    this.reschedule();
    return true;
  }

  private readonly check = (): void => {
    const { data } = this.cpu;
    if (this.nowNs >= this.dueNs) {
      this.fedNs = this.nowNs;
      if (data[WDTCSR] & WDIE) this.cpu.setInterruptFlag(this.interrupt);
      else this.reset();
      // With both bits set, the first time-out interrupts and the next resets.
      if (data[WDTCSR] & WDE) data[WDTCSR] &= ~WDIE;
    }
    this.schedule();
  };

  private schedule(): void {
    const { cpu, clock } = this;
    if (cpu.data[WDTCSR] & (WDE | WDIE)) cpu.addClockEvent(this.check, clock.cycleAt(this.dueNs) - cpu.cycles);
  }

  private get nowNs(): number {
    return this.clock.timeNsAt(this.cpu.cycles);
  }

  private get dueNs(): number {
    const bits = this.cpu.data[WDTCSR] & WDP;
    return this.fedNs + SHORTEST_NS * 2 ** ((bits & 7) | ((bits >> 5) << 3));
  }
}
