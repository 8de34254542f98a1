/**
 * The two-wire interface as a bus master, edge by edge (datasheet, "TWI: Transmission Modes").
 * avr8js's own hangs where real firmware goes on: after a refused byte, and at a START asked for during a STOP.
 */
import { type CPU, twiConfig } from 'avr8js';
import type { Mcu, Pad } from '../mcus/mcu.ts';
import type { Pads, Waveform } from '../pads.ts';
import { interruptIn } from './interrupt.ts';

const { TWBR, TWSR, TWDR, TWCR } = twiConfig;
const TWINT = 0x80;
const TWEA = 0x40;
const TWSTA = 0x20;
const TWSTO = 0x10;
const TWWC = 0x08;
const TWEN = 0x04;
const TWIE = 0x01;
const TWPS = 0x03;

/** A byte that is not acknowledged gives the code 8 higher. */
const STATUS = {
  start: 0x08,
  restart: 0x10,
  writeAddress: 0x18,
  written: 0x28,
  readAddress: 0x40,
  read: 0x50,
  none: 0xf8,
};

export class TwiMaster {
  private phase: 'idle' | 'address' | 'write' | 'read' = 'idle';
  private running?: Waveform;
  private readonly interrupt;
  private readonly scl: Pad;
  private readonly sda: Pad;

  constructor(
    private readonly cpu: CPU,
    mcu: Mcu,
    private readonly pads: Pads,
  ) {
    // Unlike most flags, TWINT is not cleared by entering its handler.
    this.interrupt = { ...interruptIn(TWCR, TWINT, TWIE, mcu.vectors.twi), constant: true };
    ({ scl: this.scl, sda: this.sda } = mcu.busPads);
    this.setStatus(STATUS.none);
    cpu.writeHooks[TWSR] = (value, old) => {
      cpu.data[TWSR] = (old & ~TWPS) | (value & TWPS);
      return true;
    };
    cpu.writeHooks[TWDR] = () => {
      const collides = !(cpu.data[TWCR] & TWINT);
      cpu.data[TWCR] = (cpu.data[TWCR] & ~TWWC) | (collides ? TWWC : 0);
      return collides;
    };
    cpu.writeHooks[TWCR] = (value, old) => {
      cpu.data[TWCR] = (value & ~(TWINT | TWWC)) | (old & (TWINT | TWWC));
      cpu.clearInterruptByFlag(this.interrupt, value);
      cpu.updateInterruptEnable(this.interrupt, value);
      if (!(value & TWEN)) this.switchOff();
      else if (!(old & TWEN)) for (const pin of [this.scl, this.sda]) pads.setOpenDrain(pin, true);
      if (value & TWEN && value & TWINT && !this.running) {
        this.running = this.obey();
        pads.play(this.running);
      }
      return true;
    };
  }

  /** Does what TWCR asks for, and sets TWINT unless that leaves the bus idle. */
  private *obey(): Waveform {
    const { data } = this.cpu;
    this.setStatus(STATUS.none);
    if (data[TWCR] & TWSTO) yield* this.stop();
    if (data[TWCR] & TWSTA) this.setStatus(yield* this.start());
    else if (this.phase !== 'idle') this.setStatus(yield* this.transferByte());
    this.running = undefined;
    if (this.phase !== 'idle') this.cpu.setInterruptFlag(this.interrupt);
  }

  private *start(): Waveform<number> {
    const status = this.phase === 'idle' ? STATUS.start : STATUS.restart;
    if (this.phase === 'idle') yield this.halfPeriod;
    else yield* this.raiseClock(true);
    this.pads.setOpenDrain(this.sda, false);
    yield this.halfPeriod;
    this.pads.setOpenDrain(this.scl, false);
    this.phase = 'address';
    return status;
  }

  private *stop(): Waveform {
    if (this.phase !== 'idle') {
      yield* this.raiseClock(false);
      this.pads.setOpenDrain(this.sda, true);
      yield this.halfPeriod;
    }
    this.phase = 'idle';
    this.cpu.data[TWCR] &= ~TWSTO;
  }

  private *transferByte(): Waveform<number> {
    const { data } = this.cpu;
    const { phase } = this;
    const sent = phase === 'read' ? 0xff : data[TWDR];
    let seen = 0;
    for (let bit = 7; bit >= 0; bit--) seen = (seen << 1) | Number(yield* this.clockBit(Boolean((sent >> bit) & 1)));
    const refused = yield* this.clockBit(!(phase === 'read' && data[TWCR] & TWEA));
    data[TWDR] = seen;
    if (phase === 'address') this.phase = sent & 1 ? 'read' : 'write';
    const addressed = sent & 1 ? STATUS.readAddress : STATUS.writeAddress;
    return (phase === 'address' ? addressed : phase === 'read' ? STATUS.read : STATUS.written) + (refused ? 8 : 0);
  }

  private *clockBit(high: boolean): Waveform<boolean> {
    yield* this.raiseClock(high);
    const seen = this.pads.read(this.sda);
    this.pads.setOpenDrain(this.scl, false);
    return seen;
  }

  /** One period, from SCL low to the end of SCL high. SDA changes in the middle of the low half. */
  private *raiseClock(sda: boolean): Waveform {
    const { halfPeriod } = this;
    yield halfPeriod >> 1;
    this.pads.setOpenDrain(this.sda, sda);
    yield halfPeriod - (halfPeriod >> 1);
    this.pads.setOpenDrain(this.scl, true);
    yield halfPeriod;
  }

  /** SCL runs at CPU / (16 + 2 × TWBR × 4^TWPS). */
  private get halfPeriod(): number {
    return 8 + this.cpu.data[TWBR] * 4 ** (this.cpu.data[TWSR] & TWPS);
  }

  private switchOff(): void {
    this.running?.return();
    this.running = undefined;
    this.phase = 'idle';
    for (const pin of [this.scl, this.sda]) this.pads.handBack(pin);
  }

  private setStatus(status: number): void {
    this.cpu.data[TWSR] = status | (this.cpu.data[TWSR] & TWPS);
  }
}
