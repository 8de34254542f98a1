/** Turns CPU cycles into time (datasheet, "System Clock Prescaler"). */
import { type CPU, clockConfig } from 'avr8js';

const CLKPCE = 0x80;
const LARGEST_CLKPS = 8;
const CHANGE_CYCLES = 4;

export class Clock {
  private cycleNs: number;
  private originCycle = 0;

  constructor(
    cpu: CPU,
    sourceHz: number,
    private originNs: number,
    onChange: () => void,
  ) {
    this.cycleNs = 1e9 / sourceHz;
    let unlockedUntil = -1;
    cpu.writeHooks[clockConfig.CLKPR] = (value) => {
      if (value === CLKPCE) unlockedUntil = cpu.cycles + CHANGE_CYCLES;
      else if (cpu.cycles <= unlockedUntil && value <= LARGEST_CLKPS) {
        this.originNs = this.timeNsAt(cpu.cycles);
        this.originCycle = cpu.cycles;
        this.cycleNs = (1e9 * 2 ** value) / sourceHz;
        cpu.data[clockConfig.CLKPR] = value;
        onChange();
      }
      return true;
    };
  }

  timeNsAt(cycle: number): number {
    return this.originNs + (cycle - this.originCycle) * this.cycleNs;
  }

  cycleAt(timeNs: number): number {
    return this.originCycle + (timeNs - this.originNs) / this.cycleNs;
  }
}
