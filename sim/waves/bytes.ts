/** Bytes that grow at the end, with the kinds of number that FST uses. */
export class Bytes {
  capacity = 32;
  array = new Uint8Array(this.capacity);
  view = new DataView(this.array.buffer);
  length = 0;

  /** Valid until the next change. */
  get contents(): Uint8Array {
    return this.array.subarray(0, this.length);
  }

  /** Makes room for so many more bytes. */
  reserve(count: number): void {
    if (this.length + count > this.capacity) this.grow(count);
  }

  byte(value: number): this {
    this.reserve(1);
    this.array[this.length++] = value;
    return this;
  }

  /** Seven bits a byte, low bits first. */
  varint(value: number): this {
    this.reserve(8);
    const { array } = this;
    let rest = value;
    for (; rest > 0x7f; rest = Math.floor(rest / 0x80)) array[this.length++] = 0x80 | (rest & 0x7f);
    array[this.length++] = rest;
    return this;
  }

  /** The same in two's complement, for up to 32 bits. */
  signedVarint(value: number): this {
    let rest = value;
    for (; rest >= 0x40 || rest < -0x40; rest >>= 7) this.byte(0x80 | (rest & 0x7f));
    return this.byte(rest & 0x7f);
  }

  /** Eight bytes each, high byte first. */
  uint64(...values: number[]): this {
    for (const value of values) {
      this.reserve(8);
      this.view.setBigUint64(this.length, BigInt(value));
      this.length += 8;
    }
    return this;
  }

  bytes(bytes: Uint8Array): this {
    this.reserve(bytes.length);
    this.array.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  /** Ends with a zero byte. */
  string(text: string): this {
    return this.bytes(new TextEncoder().encode(text)).byte(0);
  }

  /** A block of the file: its kind, its length, and what `fill` adds. */
  block(kind: number, fill: () => void): this {
    const start = this.byte(kind).length;
    this.uint64(0);
    fill();
    this.view.setBigUint64(start, BigInt(this.length - start));
    return this;
  }

  private grow(count: number): void {
    const { contents } = this;
    this.capacity = 2 * (this.length + count);
    this.array = new Uint8Array(this.capacity);
    this.view = new DataView(this.array.buffer);
    this.array.set(contents);
  }
}
