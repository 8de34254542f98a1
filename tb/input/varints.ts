/** Whole numbers up to 2^53, none negative, at seven bits a byte. */

const MORE = 0x80;

export class NumberWriter {
  length = 0;
  private buffer = new Uint8Array(1024);

  get bytes(): Uint8Array {
    return this.buffer.slice(0, this.length);
  }

  write(value: number): void {
    if (!Number.isSafeInteger(value) || value < 0) throw new RangeError(`${value} cannot be recorded`);
    if (this.length + 8 > this.buffer.length) {
      const larger = new Uint8Array(2 * this.buffer.length);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    let rest = value;
    for (; rest >= MORE; rest = Math.floor(rest / MORE)) this.buffer[this.length++] = MORE | (rest % MORE);
    this.buffer[this.length++] = rest;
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
