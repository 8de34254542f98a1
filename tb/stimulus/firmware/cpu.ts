/** avr8js's core, with the datasheet's timing of interrupts ("Reset and Interrupt Handling"). */
import * as avr from 'avr8js';
import { calculate, SREG } from './arithmetic.ts';
import type { Mcu } from './mcus/mcu.ts';

/** Taken once, since each export of avr8js is a getter. */
const { avrInstruction } = avr;

const GLOBAL_ENABLE = 0x80;
const OPCODE = { sei: 0x9478, ret: 0x9508, reti: 0x9518, sleep: 0x9588 };
/** avr8js counts RAM from here, whatever I/O registers follow. */
const FIRST_RAM = 0x100;
const AVR8JS_ENTRY_CYCLES = 2;
/** An RJMP reaches all of a flash this small, so its vectors are one word each. */
const SMALL_FLASH_BYTES = 8 * 1024;

/** A flag and its enable, with the number of its vector as `address`. Entering the handler clears the flag, unless it is `constant`. */
export type Interrupt = Parameters<avr.CPU['setInterruptFlag']>[0];

export class Cpu extends avr.CPU {
  /** `run` stops here. */
  lastCycle = 0;
  /** In the order of their cycles. avr8js's own list serves only one an instruction. */
  private readonly events: { cycle: number; callback: () => void }[] = [];
  private nextEventCycle = Number.POSITIVE_INFINITY;
  private readonly vectorWords: number;

  constructor(flash: Uint16Array, { ramEnd, flashBytes }: Mcu) {
    super(flash, ramEnd + 1 - FIRST_RAM);
    this.vectorWords = flashBytes > SMALL_FLASH_BYTES ? 2 : 1;
  }

  /** Runs to `lastCycle`, or returns true after a SLEEP. */
  run(): boolean {
    const { progMem, data } = this;
    while (this.cycles < this.lastCycle) {
      const opcode = progMem[this.pc];
      const before = data[SREG];
      this.execute(opcode);
      if (this.cycles >= this.nextEventCycle) this.serveEvents();
      if (opcode === OPCODE.sleep) return true;
      if (this.nextInterrupt < 0) continue;
      // One more instruction runs after any that sets I. avr-gcc relies on that whenever it moves SP.
      if (before & GLOBAL_ENABLE && opcode !== OPCODE.sei && opcode !== OPCODE.reti) this.takeInterrupt();
    }
    return false;
  }

  /** Enters the first handler that is due, if I is set. */
  takeInterrupt(): void {
    if (this.nextInterrupt < 0 || !this.interruptsEnabled) return;
    this.tick();
    this.pc *= this.vectorWords;
    this.pause(this.responseCycles - AVR8JS_ENTRY_CYCLES);
  }

  /** To enter a handler, and as many again to wake ("Interrupt Response Time"). */
  get responseCycles(): number {
    return this.pc22Bits ? 5 : 4;
  }

  /** No instruction runs for so long. */
  pause(cycles: number): void {
    this.cycles += cycles;
    this.serveEvents();
  }

  /** No instruction runs until the next event, or `lastCycle`. */
  idle(): void {
    this.pause(Math.max(Math.ceil(Math.min(this.nextEventCycle, this.lastCycle)) - this.cycles, 1));
  }

  /** `mask` is the one bit of an SBI or a CBI. CBI takes two cycles, where avr8js gives it one. */
  override writeData(address: number, value: number, mask = 0xff): void {
    super.writeData(address, value, mask);
    if (mask !== 0xff && !(value & mask)) this.cycles++;
  }

  /** A register of flags, each of which a written 1 clears. SBI and CBI write no bit but their own. */
  clearsByOnes(register: number, interrupts: Interrupt[]): void {
    this.writeHooks[register] = (value, _old, _address, mask) => {
      for (const interrupt of interrupts) this.clearInterruptByFlag(interrupt, value & mask);
      return true;
    };
  }

  override addClockEvent(callback: () => void, cycles: number): () => void {
    const { events } = this;
    const cycle = this.cycles + Math.max(cycles, 1);
    events.splice(events.findLastIndex((event) => event.cycle <= cycle) + 1, 0, { cycle, callback });
    this.nextEventCycle = events[0].cycle;
    return callback;
  }

  override clearClockEvent(callback: () => void): boolean {
    const at = this.events.findIndex((event) => event.callback === callback);
    if (at >= 0) this.events.splice(at, 1);
    return at >= 0;
  }

  private execute(opcode: number): void {
    const { data, progMem } = this;
    const cycles = calculate(data, opcode);
    if (cycles > 0) {
      this.cycles += cycles;
      if (++this.pc === progMem.length) this.pc = 0;
      return;
    }
    avrInstruction(this);
    if (this.pc > 0) return;
    // avr8js cannot jump round the end of a small flash, nor return to the first word of a large one's second half.
    if (this.pc < 0) this.pc += progMem.length;
    else if (this.pc22Bits && (opcode === OPCODE.ret || opcode === OPCODE.reti))
      this.pc = (data[this.SP - 2] & 1) << 16;
  }

  private serveEvents(): void {
    const { events } = this;
    while (events.length > 0 && events[0].cycle <= this.cycles) events.shift()?.callback();
    this.nextEventCycle = events.at(0)?.cycle ?? Number.POSITIVE_INFINITY;
  }
}
