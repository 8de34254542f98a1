import { PORT } from '../../board/backpack.ts';
import { I2cHost } from './i2c-host.ts';

/** The 4-bit bus, through a backpack: three bytes to a strobe, so that nothing else changes together with E. */
export class BackpackHost extends I2cHost {
  override write(isData: boolean, byte: number): void {
    this.writeStrobe(isData, byte);
    this.writeStrobe(isData, byte << 4);
  }

  override read(isData: boolean): number {
    return this.readStrobe(isData) | (this.readStrobe(isData) >> 4);
  }

  writeStrobe(isData: boolean, levels: number): void {
    const port = (isData ? PORT.rs : 0) | (levels & PORT.data);
    this.send(this.board.i2cAddress, [port, port | PORT.e, port]);
    this.stop();
  }

  private readStrobe(isData: boolean): number {
    const address = this.board.i2cAddress;
    const port = (isData ? PORT.rs : 0) | PORT.rw | PORT.data;
    this.send(address, [port, port | PORT.e]);
    const [levels = 0xff] = this.receive(address, 1) ?? [];
    this.send(address, [port]);
    this.stop();
    return levels & PORT.data;
  }
}
