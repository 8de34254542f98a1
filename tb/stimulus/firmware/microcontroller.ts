/** One life of a microcontroller. Each reset makes a new one. */
import { watchdogConfig } from 'avr8js';
import { InputError } from '../../input/input-error.ts';
import { Cpu } from './cpu.ts';
import type { Harness } from './harness.ts';
import { labelOf, type Mcu } from './mcus/mcu.ts';
import { Pads } from './pads.ts';
import { Adc } from './peripherals/adc.ts';
import { Clock } from './peripherals/clock.ts';
import { attachEeprom } from './peripherals/eeprom.ts';
import { attachExternalInterrupts, attachPinChanges } from './peripherals/pin-interrupts.ts';
import { attachSpiMaster } from './peripherals/spi-master.ts';
import { attachTimers, type Timer } from './peripherals/timer.ts';
import { TwiMaster } from './peripherals/twi-master.ts';
import { type SerialLine, Usart } from './peripherals/usart.ts';
import { Watchdog } from './peripherals/watchdog.ts';

/** What outlasts a reset. */
export interface Machine {
  mcu: Mcu;
  cpuHz: number;
  flash: Uint16Array;
  eeprom: Uint8Array;
  serial: SerialLine;
}

const { MCUSR } = watchdogConfig;
const SMCR = 0x53;
const SLEEP_ENABLE = 0x01;
const SLEEP_MODE = { idle: 0, quietAdc: 1, powerSave: 3, extendedStandby: 7 };

export class Microcontroller {
  readonly cpu: Cpu;
  readonly usart: Usart;
  wasReset = false;
  isAsleep = false;
  private readonly clock: Clock;
  private readonly pads: Pads;
  private readonly adc: Adc;
  private readonly timers: Timer[];

  /** SRAM and the flags of MCUSR are taken over from the life before. */
  constructor(
    readonly machine: Machine,
    harness: Harness,
    timeNs: number,
    resetFlag: number,
    before?: Microcontroller,
  ) {
    const { mcu, cpuHz, flash, eeprom, serial } = machine;
    const cpu = new Cpu(flash, mcu);
    this.cpu = cpu;
    if (before) cpu.data.set(before.cpu.data.subarray(mcu.ramStart), mcu.ramStart);
    cpu.data[MCUSR] = (before?.cpu.data[MCUSR] ?? 0) | resetFlag;
    this.clock = new Clock(cpu, cpuHz, timeNs, () => {
      watchdog.reschedule();
      cpu.lastCycle = 0;
    });
    const watchdog = new Watchdog(cpu, this.clock, mcu.vectors.watchdog, () => {
      this.wasReset = true;
      cpu.lastCycle = 0;
    });
    const pads = new Pads(cpu, mcu, this.clock, harness);
    this.pads = pads;
    this.adc = new Adc(cpu, mcu, pads);
    this.timers = attachTimers(cpu, mcu.timers, pads);
    [this.usart] = mcu.usarts.map((config, index) => new Usart(cpu, config, index === 0 ? serial : undefined));
    attachSpiMaster(cpu, mcu, pads);
    new TwiMaster(cpu, mcu, pads);
    attachExternalInterrupts(cpu, mcu, pads);
    attachPinChanges(cpu, mcu, pads);
    attachEeprom(cpu, this.clock, mcu.vectors.eeprom, eeprom);
    for (const [name, register] of Object.entries(mcu.unmodelled ?? {})) {
      cpu.writeHooks[register] = (value) => {
        if (value)
          throw new InputError(`the firmware sets ${name}, a part of the ${labelOf(mcu.name)} that is not modelled`);
      };
    }
  }

  get timeNs(): number {
    return this.clock.timeNsAt(this.cpu.cycles);
  }

  /** Runs until a time, a change of the clock, or a reset by the watchdog. */
  runTo(timeNs: number): void {
    const { cpu } = this;
    this.pads.followInputs();
    cpu.lastCycle = Math.max(this.clock.cycleAt(timeNs), cpu.cycles + 1);
    if (this.isAsleep) this.sleep();
    while (cpu.run()) {
      if (cpu.data[SMCR] & SLEEP_ENABLE) this.fallAsleep();
      else cpu.takeInterrupt();
    }
  }

  /** avr8js takes SLEEP for a no-op. */
  private fallAsleep(): void {
    const { sleepMode } = this;
    if (sleepMode <= SLEEP_MODE.quietAdc) this.adc.start();
    if (sleepMode !== SLEEP_MODE.idle) {
      for (const [number, timer] of this.timers.entries()) timer.setAsleep(number !== 2 || !this.keepsTimer2);
    }
    this.sleep();
  }

  private sleep(): void {
    const { cpu } = this;
    while (!this.isWaking && cpu.cycles < cpu.lastCycle) cpu.idle();
    this.isAsleep = !this.isWaking;
    if (this.isAsleep) return;
    for (const timer of this.timers) timer.setAsleep(false);
    cpu.pause(cpu.responseCycles);
    cpu.takeInterrupt();
  }

  /** The vectors begin with the pins', then the watchdog's, then timer 2's three (datasheet, "Wake-up Sources"). */
  private get isWaking(): boolean {
    const { cpu, sleepMode } = this;
    if (!cpu.interruptsEnabled || cpu.nextInterrupt < 0) return false;
    if (sleepMode === SLEEP_MODE.idle || (sleepMode === SLEEP_MODE.quietAdc && this.adc.isInterrupting)) return true;
    return cpu.nextInterrupt <= this.machine.mcu.vectors.watchdog + (this.keepsTimer2 ? 3 : 0);
  }

  private get keepsTimer2(): boolean {
    return this.sleepMode === SLEEP_MODE.powerSave || this.sleepMode === SLEEP_MODE.extendedStandby;
  }

  private get sleepMode(): number {
    return (this.cpu.data[SMCR] >> 1) & 7;
  }
}
