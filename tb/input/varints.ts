/** Whole numbers up to 2^53, none negative, at seven bits a byte. */
import { Bytes } from '../../sim/waves/bytes.ts';

const MORE = 0x80;

export class NumberWriter extends Bytes {
  write(value: number): void {
    if (!Number.isSafeInteger(value) || value < 0) throw new RangeError(`${value} cannot be recorded`);
    this.varint(value);
  }
}

export class NumberReader {
  constructor(
    private readonly bytes: Uint8Array,
    private at = 0,
  ) {}

  get isDone(): boolean {
    return this.at >= this.bytes.length;
  }

  read(): number {
    let value = 0;
    for (let weight = 1; ; weight *= MORE) {
      const byte = this.bytes[this.at++];
      value += (byte % MORE) * weight;
      if (!(byte >= MORE)) return value;
    }
  }
}
