/**
 * An asynchronous USART, a character at a time (datasheet, "Data Transmission" and "Data Reception").
 * avr8js's own loses UDRE and RXC when a control register is written, and has no second buffer.
 */
import type { CPU } from 'avr8js';
import type { UsartConfig } from '../mcus/mcu.ts';
import { interruptIn } from './interrupt.ts';

const RXC = 0x80;
const TXC = 0x40;
const UDRE = 0x20;
const U2X = 0x02;
const MPCM = 0x01;
const RXEN = 0x10;
const TXEN = 0x08;
const UCSZ2 = 0x04;
const UPM1 = 0x20;
const USBS = 0x08;
const EIGHT_BITS = 0x06;

/** The other end of the cable. */
export interface SerialLine {
  send?(byte: number): void;
  /** Undefined once there is no more. */
  receive?(): number | undefined;
}

export class Usart {
  private readonly registers;
  private readonly flags;
  private isSending = false;
  private waiting?: number;
  private received = 0;

  constructor(
    private readonly cpu: CPU,
    { base, firstVector }: UsartConfig,
    private readonly line: SerialLine = {},
  ) {
    const { data } = cpu;
    this.registers = { UCSRA: base, UCSRB: base + 1, UCSRC: base + 2, UBRRL: base + 4, UDR: base + 6 };
    const { UCSRA, UCSRB, UCSRC, UDR } = this.registers;
    // Each flag has its enable at the same place in UCSRB. Only TXC is cleared by entering its handler.
    const flag = (address: number, mask: number) => ({
      ...interruptIn(UCSRA, mask, mask, address),
      enableRegister: UCSRB,
      constant: mask !== TXC,
    });
    this.flags = {
      received: flag(firstVector, RXC),
      empty: flag(firstVector + 1, UDRE),
      sent: flag(firstVector + 2, TXC),
    };
    data[UCSRA] = UDRE;
    data[UCSRC] = EIGHT_BITS;
    cpu.writeHooks[UCSRA] = (value, old) => {
      data[UCSRA] = (old & ~(U2X | MPCM)) | (value & (U2X | MPCM));
      cpu.clearInterruptByFlag(this.flags.sent, value);
      return true;
    };
    cpu.writeHooks[UCSRB] = (value, old) => {
      data[UCSRB] = value;
      if (value & ~old & RXEN) this.listen();
      if (!(value & RXEN)) cpu.clearInterrupt(this.flags.received);
      for (const interrupt of Object.values(this.flags)) cpu.updateInterruptEnable(interrupt, value);
      return true;
    };
    cpu.writeHooks[UDR] = (byte) => {
      if (data[UCSRB] & TXEN && data[UCSRA] & UDRE) this.write(byte);
      return true;
    };
    cpu.readHooks[UDR] = () => {
      if (data[UCSRA] & RXC) this.listen();
      cpu.clearInterrupt(this.flags.received);
      return this.received;
    };
  }

  get isListening(): boolean {
    return (this.cpu.data[this.registers.UCSRB] & RXEN) !== 0;
  }

  private write(byte: number): void {
    if (this.isSending) {
      this.waiting = byte;
      this.cpu.clearInterrupt(this.flags.empty);
      return;
    }
    this.isSending = true;
    this.line.send?.(byte);
    this.cpu.addClockEvent(this.finishSending, this.characterCycles);
  }

  private readonly finishSending = (): void => {
    const { waiting } = this;
    this.isSending = false;
    this.waiting = undefined;
    this.cpu.setInterruptFlag(waiting === undefined ? this.flags.sent : this.flags.empty);
    if (waiting !== undefined) this.write(waiting);
  };

  /** The sender holds each character back until the one before has been read. */
  private listen(): void {
    this.cpu.clearClockEvent(this.finishReceiving);
    if (this.line.receive) this.cpu.addClockEvent(this.finishReceiving, this.characterCycles);
  }

  private readonly finishReceiving = (): void => {
    const byte = this.isListening ? this.line.receive?.() : undefined;
    if (byte === undefined) return;
    this.received = byte;
    this.cpu.setInterruptFlag(this.flags.received);
  };

  private get characterCycles(): number {
    const { data, dataView } = this.cpu;
    const { UCSRA, UCSRB, UCSRC, UBRRL } = this.registers;
    const dataBits = data[UCSRB] & UCSZ2 ? 9 : 5 + ((data[UCSRC] & EIGHT_BITS) >> 1);
    const bits = 1 + dataBits + (data[UCSRC] & UPM1 ? 1 : 0) + (data[UCSRC] & USBS ? 2 : 1);
    return ((dataView.getUint16(UBRRL, true) & 0xfff) + 1) * (data[UCSRA] & U2X ? 8 : 16) * bits;
  }
}
