/**
 * A timer's registers, clock and pins. avr8js's own loses flags when TIFR is written, restarts its prescaler with each
 * write of TCCRB, and matches a clock early.
 */
import type { Cpu, Interrupt } from '../cpu.ts';
import type { TimerConfig } from '../mcus/mcu.ts';
import type { Pads } from '../pads.ts';
import { Counter, ON_MATCH, TIMER_FLAG } from './counter.ts';
import { isPwm, NARROW_MODES, WIDE_MODES } from './timer-modes.ts';

const TIFR0 = 0x35;
const TIMSK0 = 0x6e;
const GTCCR = 0x43;
const TSM = 0x80;
const PSRASY = 0x02;
const PSRSYNC = 0x01;
const ICES = 0x40;
const CS = 0x07;
const FOCA = 0x80;
/** By CS. Timer 2 has a prescaler of its own; the others' last two codes count the edges of a pin. */
const DIVIDERS = { shared: [0, 1, 8, 64, 256, 1024, 0, 0], own: [0, 1, 8, 32, 64, 128, 256, 1024] };
const COUNTS_EDGES = { falling: 6, rising: 7 };

export function attachTimers(cpu: Cpu, configs: TimerConfig[], pads: Pads): Timer[] {
  const timers = configs.map((config, number) => new Timer(cpu, config, number, pads));
  cpu.writeHooks[GTCCR] = (value) => {
    for (const timer of timers) timer.resetPrescaler(value);
    cpu.data[GTCCR] = value & TSM ? value : 0;
    return true;
  };
  return timers;
}

export class Timer {
  private readonly counter: Counter;
  private readonly interrupts: Interrupt[];
  private readonly hasOwnPrescaler: boolean;
  /** The counter is brought up to date only when it does something, or is looked at. */
  private countedCycle = 0;
  private prescalerCycle = 0;
  private isHeld = false;
  private isAsleep = false;
  /** The high byte of any 16-bit access. */
  private TEMP = 0;

  constructor(
    private readonly cpu: Cpu,
    private readonly config: TimerConfig,
    number: number,
    private readonly pads: Pads,
  ) {
    const { base, isWide, outputs, firstVector, clockPad, capturePad } = config;
    const counter = new Counter((isWide ? WIDE_MODES : NARROW_MODES)[0], isWide ? 0xffff : 0xff, outputs.length);
    this.counter = counter;
    this.hasOwnPrescaler = clockPad === undefined;
    const compares = outputs.map((_, index) => TIMER_FLAG.compareA << index);
    this.interrupts = [...(isWide ? [TIMER_FLAG.capture] : []), ...compares, TIMER_FLAG.overflow].map((mask, at) => {
      const [flagRegister, enableRegister] = [TIFR0 + number, TIMSK0 + number];
      return { address: firstVector + at, flagRegister, flagMask: mask, enableRegister, enableMask: mask };
    });
    cpu.clearsByOnes(TIFR0 + number, this.interrupts);
    cpu.writeHooks[TIMSK0 + number] = (value) => {
      for (const interrupt of this.interrupts) cpu.updateInterruptEnable(interrupt, value);
    };
    this.onWrite(base, (value) => this.control(value, cpu.data[base + 1]));
    this.onWrite(base + 1, (value) => this.control(cpu.data[base], value));
    if (isWide) this.onWrite(base + 2, (value) => this.force(value));
    this.attachCounts();
    if (clockPad !== undefined) pads.watch(clockPad, (high) => this.countEdge(high));
    if (capturePad !== undefined) pads.watch(capturePad, (high) => this.capture(high));
  }

  /** For a write of GTCCR. */
  resetPrescaler(value: number): void {
    const isReset = (value & (this.hasOwnPrescaler ? PSRASY : PSRSYNC)) !== 0;
    this.change(() => {
      if (isReset || this.isHeld) this.prescalerCycle = this.cpu.cycles;
      this.isHeld = isReset && (value & TSM) !== 0;
    });
  }

  setAsleep(isAsleep: boolean): void {
    this.change(() => {
      this.isAsleep = isAsleep;
    });
  }

  private attachCounts(): void {
    const { cpu, counter } = this;
    const { base, isWide } = this.config;
    const [TCNT, ICR, OCRA] = isWide ? [base + 4, base + 6, base + 8] : [base + 2, 0, base + 3];
    const onWrite = (address: number, write: (value: number) => void) => {
      this.onWrite(address, (low) => write((this.TEMP << 8) | low));
      if (isWide) this.onWrite(address + 1, (high) => (this.TEMP = high));
    };
    const onRead = (address: number, read: () => number) => {
      cpu.readHooks[address] = () => {
        this.catchUp();
        this.TEMP = read() >> 8;
        return read() & 0xff;
      };
      if (isWide) cpu.readHooks[address + 1] = () => this.TEMP;
    };
    onRead(TCNT, () => counter.count);
    onWrite(TCNT, (count) => Object.assign(counter, { count, wasWritten: true }));
    for (const [index, unit] of counter.units.entries()) {
      const OCR = OCRA + (isWide ? 2 * index : index);
      onWrite(OCR, (value) => {
        unit.buffer = typeof counter.mode.top === 'number' ? value & counter.mode.top : value;
        if (isWide) cpu.dataView.setUint16(OCR, unit.buffer, true);
        else cpu.data[OCR] = unit.buffer;
      });
    }
    if (!isWide) return;
    onRead(ICR, () => counter.ICR);
    onWrite(ICR, (value) => {
      if (counter.mode.top === 'ICR') counter.ICR = value;
    });
  }

  private control(a: number, b: number): void {
    const { counter, pads } = this;
    const { base, isWide, outputs } = this.config;
    this.cpu.data.set([a, isWide ? b : b & 0x0f], base);
    const mode = isWide ? WIDE_MODES[((b >> 1) & 0x0c) | (a & 3)] : NARROW_MODES[((b >> 1) & 4) | (a & 3)];
    counter.mode = mode;
    for (const [index, unit] of counter.units.entries()) {
      const code = (a >> (6 - 2 * index)) & 3;
      const mayToggle = !isPwm(mode) || (index === 0 && typeof mode.top !== 'number');
      const onMatch = code === ON_MATCH.toggle && !mayToggle ? ON_MATCH.nothing : code;
      if (unit.onMatch && !onMatch) pads.handBack(outputs[index]);
      unit.onMatch = onMatch;
    }
    this.force(isWide ? 0 : b);
  }

  private force(bits: number): void {
    const { counter } = this;
    for (const [index, unit] of counter.units.entries()) {
      if (bits & (FOCA >> index) && !isPwm(counter.mode)) counter.match(unit);
    }
    this.raise(0);
  }

  private countEdge(high: boolean): void {
    const edge = high ? COUNTS_EDGES.rising : COUNTS_EDGES.falling;
    if ((this.TCCRB & CS) === edge && !this.isAsleep) this.raise(this.counter.clock());
  }

  private capture(high: boolean): void {
    if (high !== Boolean(this.TCCRB & ICES) || this.counter.mode.top === 'ICR') return;
    this.catchUp();
    this.counter.ICR = this.counter.count;
    this.raise(TIMER_FLAG.capture);
  }

  private onWrite(address: number, write: (value: number) => unknown): void {
    this.cpu.writeHooks[address] = (value) => {
      this.change(() => write(value));
      return true;
    };
  }

  private change(act: () => unknown): void {
    this.cpu.clearClockEvent(this.wake);
    this.catchUp();
    act();
    this.counter.settle();
    this.wake();
  }

  private readonly wake = (): void => {
    const { cpu, divider } = this;
    this.catchUp();
    if (divider === 0) return;
    const phase = (cpu.cycles - this.prescalerCycle) % divider;
    cpu.addClockEvent(this.wake, (this.counter.quietClocks + 1) * divider - phase);
  };

  private catchUp(): void {
    const { counter, divider, prescalerCycle, countedCycle } = this;
    const clocksBy = (cycle: number) => Math.floor((cycle - prescalerCycle) / divider);
    this.countedCycle = this.cpu.cycles;
    for (let due = divider && clocksBy(this.cpu.cycles) - clocksBy(countedCycle); due > 0; ) {
      const quiet = Math.min(counter.quietClocks, due);
      if (quiet > 0) counter.skip(quiet);
      else this.raise(counter.clock());
      due -= Math.max(quiet, 1);
    }
  }

  /** Sets flags, and shows the compare units' outputs on their pads. */
  private raise(flags: number): void {
    for (const interrupt of this.interrupts) if (flags & interrupt.flagMask) this.cpu.setInterruptFlag(interrupt);
    for (const [index, { onMatch, output }] of this.counter.units.entries()) {
      if (onMatch) this.pads.setLevel(this.config.outputs[index], output);
    }
  }

  /** 0 while the system clock does not move it. */
  private get divider(): number {
    const divider = (this.hasOwnPrescaler ? DIVIDERS.own : DIVIDERS.shared)[this.TCCRB & CS];
    return this.isAsleep || (this.isHeld && divider > 1) ? 0 : divider;
  }

  private get TCCRB(): number {
    return this.cpu.data[this.config.base + 1];
  }
}
