import type { I2cTarget } from '../../bench/hosts/i2c-host.ts';

/** An I²C chip of the usual kind. A write's first byte points at a register, and each further byte moves the pointer on. */
export class RegisterDevice implements I2cTarget {
  private readonly registers = new Uint8Array(256);
  private pointer = 0;
  private awaitsPointer = false;

  begin(): void {
    this.awaitsPointer = true;
  }

  write(byte: number): void {
    if (this.awaitsPointer) this.pointer = byte;
    else this.registers[this.next()] = byte;
    this.awaitsPointer = false;
  }

  read(): number {
    return this.registers[this.next()];
  }

  private next(): number {
    const { pointer } = this;
    this.pointer = (pointer + 1) % this.registers.length;
    return pointer;
  }
}
