/** One life of a microcontroller. avr8js's reset leaves the peripherals half dead, so each reset makes a new one. */
import * as avr from 'avr8js';
import type { Harness } from './harness.ts';
import type { Mcu } from './mcus/mcu.ts';
import { Pads } from './pads.ts';
import { Adc } from './peripherals/adc.ts';
import { Clock } from './peripherals/clock.ts';
import { attachSpiMaster } from './peripherals/spi-master.ts';
import { attachTimer } from './peripherals/timer.ts';
import { TwiMaster } from './peripherals/twi-master.ts';
import { type SerialLine, Usart } from './peripherals/usart.ts';
import { Watchdog } from './peripherals/watchdog.ts';

/** What outlasts a reset. */
export interface Machine {
  mcu: Mcu;
  cpuHz: number;
  flash: Uint16Array;
  eeprom: avr.EEPROMBackend;
  serial: SerialLine;
}

/** avr8js counts RAM from here, whatever I/O registers follow. */
const FIRST_RAM = 0x100;
const { MCUSR } = avr.watchdogConfig;
const EEPROM_PHASE_S = 1.8e-3;
const SLEEP_OPCODE = 0x9588;
const SMCR = 0x53;
const SLEEP_ENABLE = 0x01;
const SLEEP_MODE = { idle: 0, quietAdc: 1, powerSave: 3, extendedStandby: 7 };
const SREG = 0x5f;
const GLOBAL_ENABLE = 0x80;

export class Microcontroller {
  readonly cpu: avr.CPU;
  readonly usart: Usart;
  wasReset = false;
  isAsleep = false;
  private readonly clock: Clock;
  private readonly pads: Pads;
  private readonly adc: Adc;
  private lastCycle = 0;

  /** SRAM and the flags of MCUSR are taken over from the life before. */
  constructor(
    readonly machine: Machine,
    harness: Harness,
    timeNs: number,
    resetFlag: number,
    before?: Microcontroller,
  ) {
    const { mcu, cpuHz, flash, eeprom, serial } = machine;
    const cpu = new avr.CPU(flash, mcu.ramEnd + 1 - FIRST_RAM);
    this.cpu = cpu;
    if (before) cpu.data.set(before.cpu.data.subarray(mcu.ramStart), mcu.ramStart);
    cpu.data[MCUSR] = (before?.cpu.data[MCUSR] ?? 0) | resetFlag;
    this.clock = new Clock(cpu, cpuHz, timeNs, () => {
      watchdog.reschedule();
      this.lastCycle = 0;
    });
    const watchdog = new Watchdog(cpu, this.clock, mcu.vectors.watchdog, () => {
      this.wasReset = true;
      this.lastCycle = 0;
    });
    this.pads = new Pads(cpu, mcu, this.clock, harness);
    this.adc = new Adc(cpu, mcu);
    [this.usart] = mcu.usarts.map((config, index) => new Usart(cpu, config, index === 0 ? serial : undefined));
    attachSpiMaster(cpu, mcu, cpuHz, this.pads);
    new TwiMaster(cpu, mcu, this.pads);
    for (const config of mcu.timers) attachTimer(cpu, config);
    const cycles = Math.round(EEPROM_PHASE_S * cpuHz);
    const timing = { eraseCycles: cycles, writeCycles: cycles };
    new avr.AVREEPROM(cpu, eeprom, { ...avr.eepromConfig, ...timing, eepromReadyInterrupt: mcu.vectors.eeprom });
  }

  get timeNs(): number {
    return this.clock.timeNsAt(this.cpu.cycles);
  }

  /** Runs until a time, a change of the clock, or a reset by the watchdog. */
  runTo(timeNs: number): void {
    const { cpu } = this;
    const { progMem, data } = cpu;
    const { avrInstruction } = avr;
    this.lastCycle = Math.max(this.clock.cycleAt(timeNs), cpu.cycles + 1);
    if (this.isAsleep) this.sleep();
    while (cpu.cycles < this.lastCycle) {
      avrInstruction(cpu);
      // No interrupt is taken just before SLEEP, so that the one that SEI has let in still ends it.
      if (progMem[cpu.pc] === SLEEP_OPCODE && data[SMCR] & SLEEP_ENABLE) this.fallAsleep();
      else cpu.tick();
    }
    this.pads.playDueEdges();
  }

  /** avr8js takes SLEEP for a no-op. */
  private fallAsleep(): void {
    avr.avrInstruction(this.cpu);
    if (this.cpu.data[SMCR] >> 1 <= SLEEP_MODE.quietAdc) this.adc.start();
    this.sleep();
  }

  /** The peripherals run on in every mode, but only those that would be awake can end it. */
  private sleep(): void {
    const { cpu } = this;
    const { data } = cpu;
    const enabled = data[SREG] & GLOBAL_ENABLE;
    data[SREG] &= ~GLOBAL_ENABLE;
    const wakes = () => enabled !== 0 && cpu.nextInterrupt >= 0 && this.isWaking(data[SMCR] >> 1);
    for (; !wakes() && cpu.cycles < this.lastCycle; cpu.cycles++) cpu.tick();
    data[SREG] |= enabled;
    this.isAsleep = !wakes();
    if (!this.isAsleep) cpu.tick();
  }

  /** The vectors begin with the pins', then the watchdog's, then timer 2's (datasheet, "Wake-up Sources"). */
  private isWaking(mode: number): boolean {
    if (mode === SLEEP_MODE.idle || (mode === SLEEP_MODE.quietAdc && this.adc.isInterrupting)) return true;
    const keepsTimer2 = mode === SLEEP_MODE.powerSave || mode === SLEEP_MODE.extendedStandby;
    const { timers, vectors } = this.machine.mcu;
    return this.cpu.nextInterrupt <= (keepsTimer2 ? timers[2].ovfInterrupt : vectors.watchdog);
  }
}
