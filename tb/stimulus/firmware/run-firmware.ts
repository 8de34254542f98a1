/** Runs a program on an ATmega328P at 16 MHz, wired to a module's pins. */
import * as avr from 'avr8js';
import type { Bench } from '../../bench/bench.ts';
import { keepReads } from '../captures/keep-reads.ts';
import { Harness } from './harness.ts';
import { CPU_HZ, CYCLE_NS, Pads } from './pads.ts';
import { attachSpiMaster } from './spi-master.ts';
import { TwiMaster } from './twi-master.ts';
import type { UnoWiring } from './uno-pins.ts';

const SRAM_BYTES = 2048;
const EEPROM_BYTES = 1024;
const STEP_NS = 5e6;
const START_UP_INSTRUCTIONS = 8;
const SLEEP_OPCODE = 0x9588;
const SMCR = 0x53;
const SLEEP_ENABLE = 0x01;
/** The flags of MCUSR. */
const POWER_ON_RESET = 0x01;
const WATCHDOG_RESET = 0x08;

/** Runs the program for a time, a little at each step. */
export function* runFirmware(bench: Bench, wiring: UnoWiring, flash: Uint16Array, forNs: number): Generator<void> {
  const { board } = bench;
  const endNs = board.timeNs + forNs;
  board.checkTime(endNs);
  keepReads(bench);
  const harness = new Harness(board, wiring, endNs);
  const eeprom = new avr.EEPROMMemoryBackend(EEPROM_BYTES);
  let mcu = new Atmega328p(flash, harness, eeprom, Math.ceil(board.timeNs / CYCLE_NS), POWER_ON_RESET);
  while (board.timeNs < endNs) {
    mcu.runTo(Math.min(board.timeNs + STEP_NS, endNs) / CYCLE_NS);
    if (mcu.wasReset) mcu = new Atmega328p(flash, harness, eeprom, mcu.cpu.cycles, WATCHDOG_RESET);
    harness.catchUp(Math.floor(mcu.cpu.cycles * CYCLE_NS));
    yield;
  }
}

/** Start-up code sets the stack to the end of RAM, which tells a program for a larger AVR. */
export function isForLargerAvr(flash: Uint16Array): boolean {
  const cpu = new avr.CPU(flash, SRAM_BYTES);
  for (let count = 0; count < START_UP_INSTRUCTIONS; count++) avr.avrInstruction(cpu);
  return cpu.SP >= cpu.data.length;
}

/** One life of the microcontroller. avr8js's reset leaves the peripherals half dead, so each reset makes a new one. */
class Atmega328p {
  readonly cpu: avr.CPU;
  wasReset = false;
  private readonly pads: Pads;
  private asleep = false;
  private lastCycle = 0;

  constructor(flash: Uint16Array, harness: Harness, eeprom: avr.EEPROMBackend, cycles: number, resetFlags: number) {
    const cpu = new avr.CPU(flash, SRAM_BYTES);
    this.cpu = cpu;
    cpu.cycles = cycles;
    cpu.data[avr.watchdogConfig.MCUSR] = resetFlags;
    cpu.reset = () => {
      this.wasReset = true;
      this.lastCycle = 0;
    };
    this.pads = new Pads(cpu, harness);
    attachSpiMaster(cpu, this.pads);
    new TwiMaster(cpu, this.pads);
    for (const config of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) new avr.AVRTimer(cpu, config);
    new avr.AVRUSART(cpu, avr.usart0Config, CPU_HZ);
    new avr.AVRADC(cpu, avr.adcConfig);
    new avr.AVREEPROM(cpu, eeprom);
    new avr.AVRWatchdog(cpu, avr.watchdogConfig, new avr.AVRClock(cpu, CPU_HZ));
  }

  /** Runs until a cycle, or a reset by the watchdog. */
  runTo(lastCycle: number): void {
    const { cpu } = this;
    const { progMem, data } = cpu;
    const { avrInstruction } = avr;
    this.lastCycle = lastCycle;
    if (this.asleep) this.sleep();
    while (cpu.cycles < this.lastCycle) {
      const sleeps = progMem[cpu.pc] === SLEEP_OPCODE && data[SMCR] & SLEEP_ENABLE;
      avrInstruction(cpu);
      if (sleeps) this.sleep();
      else cpu.tick();
    }
    this.pads.playDueEdges();
  }

  /** avr8js takes SLEEP for a no-op. Every mode is treated as idle: any interrupt ends it. */
  private sleep(): void {
    const { cpu } = this;
    const { pc } = cpu;
    for (; cpu.pc === pc && cpu.cycles < this.lastCycle; cpu.cycles++) cpu.tick();
    this.asleep = cpu.pc === pc;
  }
}
