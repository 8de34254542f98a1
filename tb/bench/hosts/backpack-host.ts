import type { Backpack } from '../../board/backpack.ts';
import { levelsOf, portFor } from '../../board/backpack-order.ts';
import { DATA, PIN } from '../../board/pins.ts';
import { InputError } from '../../input/input-error.ts';
import { I2cHost } from './i2c-host.ts';

/** The 4-bit bus, through a backpack: three bytes to a strobe, so that nothing else changes together with E. */
export class BackpackHost extends I2cHost {
  private readonly backpack = this.board.connector as Backpack;

  override write(isData: boolean, byte: number): void {
    this.writeStrobe(isData, byte);
    this.writeStrobe(isData, byte << 4);
  }

  override read(isData: boolean): number {
    if (!this.backpack.order.includes(PIN.rw)) throw new InputError('this backpack cannot read: its order has no rw');
    return this.readStrobe(isData) | (this.readStrobe(isData) >> 4);
  }

  writeStrobe(isData: boolean, levels: number): void {
    const pins = (isData ? PIN.rs : 0) | (levels & DATA);
    this.setPins(pins, pins | PIN.e, pins);
    this.stop();
  }

  private readStrobe(isData: boolean): number {
    const pins = (isData ? PIN.rs : 0) | PIN.rw | DATA;
    this.setPins(pins, pins | PIN.e);
    const [port = 0xff] = this.receive(this.backpack.address, 1) ?? [];
    this.setPins(pins);
    this.stop();
    return levelsOf(this.backpack.order, port) & DATA;
  }

  private setPins(...words: number[]): void {
    const bytes = words.map((word) => portFor(this.backpack.order, word));
    this.send(this.backpack.address, bytes);
  }
}
