import type { BitTimes } from '../../board/board.ts';
import { PIN } from '../../board/pins.ts';
import { Host } from './host.ts';

/** Fast-mode I²C, which meets both chips' tables. */
const FAST_MODE = { period: 2500, low: 1300, dataHold: 300, condition: 600, idle: 1300 };

/** The most that a PCF8574 is made for, and what Linux boards start with. */
export const STANDARD_MODE_HZ = 100_000;

/** The control byte: Co clear, and D/C#. */
const controlFor = (isData: boolean) => (isData ? 0x40 : 0x00);

/** Another chip on the bus. It acknowledges every byte. */
export interface I2cTarget {
  write(byte: number): void;
  read(): number;
}

function timesFor(period: number): BitTimes & { condition: number; idle: number } {
  const scaled = (ns: number) => Math.floor((ns * period) / FAST_MODE.period);
  const low = scaled(FAST_MODE.low);
  const hold = Math.min(scaled(FAST_MODE.dataHold), FAST_MODE.dataHold);
  const [condition, idle] = [scaled(FAST_MODE.condition), scaled(FAST_MODE.idle)];
  return { hold, setup: low - hold, high: period - low, condition, idle };
}

export class I2cHost extends Host {
  /** Gives the other chip that answers at an address, if any. Its bits are played with the host's, as in a recording. */
  callOther?: (address: number) => I2cTarget | undefined;
  private times = timesFor(this.period(FAST_MODE.period));

  setClock(clockHz: number): void {
    this.times = timesFor(Math.round(1e9 / clockHz));
  }

  write(isData: boolean, byte: number): void {
    this.send(this.board.address, [controlFor(isData), byte]);
    this.stop();
  }

  read(isData: boolean): number {
    const { address } = this.board;
    const [byte = 0xff] = (this.send(address, [controlFor(isData)]) && this.receive(address, 1)) || [];
    this.stop();
    return byte;
  }

  /** START, the address and bytes, with no STOP. It gives up at, and returns false for, a byte not acknowledged. */
  send(address: number, bytes: Iterable<number>): boolean {
    this.start();
    const other = this.callOther?.(address);
    if (!this.sendByte(address << 1, other)) return false;
    for (const byte of bytes) {
      if (!this.sendByte(byte, other)) return false;
      other?.write(byte);
    }
    return true;
  }

  /** START, the address and so many bytes read, with no STOP. Undefined if nobody answers. */
  receive(address: number, count: number): number[] | undefined {
    this.start();
    const other = this.callOther?.(address);
    if (!this.sendByte((address << 1) | 1, other)) return undefined;
    return Array.from({ length: count }, (_, at) => {
      let byte = 0;
      const sent = other?.read() ?? 0xff;
      for (let bit = 7; bit >= 0; bit--) byte = (byte << 1) | this.listen((sent >> bit) & 1);
      this.clock(at === count - 1 ? 1 : 0);
      this.fall();
      return byte;
    });
  }

  stop(): void {
    const { setup, condition, idle } = this.times;
    this.step(PIN.sda, 0, setup);
    this.step(PIN.scl, PIN.scl, condition);
    this.step(PIN.sda, PIN.sda, idle);
  }

  private start(): void {
    const { setup, high, condition } = this.times;
    const isRepeated = (this.board.hostPins & PIN.scl) === 0;
    if (isRepeated) {
      this.step(PIN.sda, PIN.sda, setup);
      this.step(PIN.scl, PIN.scl, high >> 1);
    } else if (this.board.timeNs === 0) {
      // A recording must show the bus idle before the first START.
      this.step(0, 0, condition);
    }
    this.step(PIN.sda, 0, high - (high >> 1));
    this.fall();
  }

  private sendByte(byte: number, other?: I2cTarget): boolean {
    if (this.options.jitter || !this.board.driveByte(byte, this.times)) {
      for (let bit = 7; bit >= 0; bit--) {
        this.clock((byte >> bit) & 1);
        this.fall();
      }
    }
    return this.listen(other ? 0 : 1) === 0;
  }

  private listen(othersBit: number): number {
    this.clock(othersBit);
    const level = this.board.levels & PIN.sda ? 1 : 0;
    this.fall();
    return level;
  }

  private clock(bit: number): void {
    this.step(PIN.sda, bit ? PIN.sda : 0, this.times.setup);
    this.step(PIN.scl, PIN.scl, this.times.high);
  }

  private fall(): void {
    this.step(PIN.scl, 0, this.times.hold);
  }
}
