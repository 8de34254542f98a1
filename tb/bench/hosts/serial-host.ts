import { PIN } from '../../board/pins.ts';
import { Host } from './host.ts';

/** The low `count` bits of a number, in the order named. */
export const topFirst = (value: number, count: number) => lowFirst(value, count).reverse();
const lowFirst = (value: number, count: number) => Array.from({ length: count }, (_, bit) => (value >> bit) & 1);
const zeros = (count: number) => lowFirst(0, count);

export interface SpiFormat {
  /** Bit 1 is the clock's resting level. With bit 0, data changes on the first edge of a clock, not the second. */
  mode: number;
  wordBits: number;
  lowBitFirst: boolean;
  /** Default: the host's. */
  clockHz?: number;
}

/** A serial bus whose clock rests high: data changes as it falls, and is taken as it rises. */
export abstract class SerialHost extends Host {
  private readonly timing = this.board.profile.timing.serial;
  private readonly periodNs = this.period(this.timing.cycle.ns);

  /** Sends bits in one chip-select period. Returns the last eight levels of SDO, the latest in bit 0. */
  frame(bits: Iterable<number>): number {
    const { low, high } = this.halves();
    let heard = 0;
    this.step(PIN.cs, 0, Math.max(this.timing.selectSetup.ns, high));
    for (const bit of bits) {
      this.step(PIN.sclk | PIN.sdi, bit ? PIN.sdi : 0, low);
      heard = ((heard << 1) & 0xff) | (this.board.levels & PIN.sdo ? 1 : 0);
      this.step(PIN.sclk, PIN.sclk, high);
    }
    this.step(0, 0, this.timing.selectHold.ns - high);
    this.step(PIN.cs, PIN.cs, high);
    return heard;
  }

  restClock(format: SpiFormat): void {
    const resting = format.mode & 2 ? PIN.sclk : 0;
    if ((this.board.hostPins & PIN.sclk) !== resting) this.step(PIN.sclk, resting, this.halves(format).high);
  }

  select(format: SpiFormat): void {
    if (this.board.hostPins & PIN.cs)
      this.step(PIN.cs, 0, Math.max(this.timing.selectSetup.ns, this.halves(format).high));
  }

  deselect(format: SpiFormat): void {
    this.step(0, 0, this.timing.selectHold.ns);
    this.step(PIN.cs, PIN.cs, this.halves(format).high);
  }

  /** Clocks words out in any SPI mode, and returns those that SDO held meanwhile. */
  exchange(words: number[], format: SpiFormat): number[] {
    const { mode, wordBits, lowBitFirst } = format;
    const { low, high } = this.halves(format);
    const samplesOnRise = mode === 0 || mode === 3;
    const heard = words.map((word) => {
      let answer = 0;
      for (let sent = 0; sent < wordBits; sent++) {
        const bit = lowBitFirst ? sent : wordBits - 1 - sent;
        this.step(PIN.sclk | PIN.sdi, (samplesOnRise ? 0 : PIN.sclk) | ((word >>> bit) & 1 ? PIN.sdi : 0), low);
        if (this.board.levels & PIN.sdo) answer += 2 ** bit;
        this.step(PIN.sclk, samplesOnRise ? PIN.sclk : 0, high);
      }
      return answer;
    });
    this.restClock(format);
    return heard;
  }

  private halves({ clockHz }: Partial<SpiFormat> = {}): { low: number; high: number } {
    const periodNs = clockHz ? Math.round(1e9 / clockHz) : this.periodNs;
    return { low: periodNs >> 1, high: periodNs - (periodNs >> 1) };
  }
}

/** US2066 §5.1.3: a start byte, then nibbles with D0 first, each padded with four zeros. */
export class Us2066SerialHost extends SerialHost {
  write(isData: boolean, byte: number): void {
    this.frame([...startByte(false, isData), ...lowFirst(byte & 0xf, 8), ...lowFirst(byte >> 4, 8)]);
  }

  read(isData: boolean): number {
    const reversed = this.frame([...startByte(true, isData), ...zeros(8)]);
    return lowFirst(reversed, 8).reduce((byte, bit) => (byte << 1) | bit);
  }
}

const startByte = (isRead: boolean, isData: boolean) => [1, 1, 1, 1, 1, Number(isRead), Number(isData), 0];

/** The OLED-0010's and RS0012's: RS and R/WB, then D7 first. A read has eight clocks to turn round. */
export class WinstarSerialHost extends SerialHost {
  write(isData: boolean, byte: number): void {
    this.frame([Number(isData), 0, ...topFirst(byte, 8)]);
  }

  read(isData: boolean): number {
    return this.frame([Number(isData), 1, ...zeros(16)]);
  }
}
