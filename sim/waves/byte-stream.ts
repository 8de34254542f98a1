/** Takes a file piece by piece. A piece is valid only during the call. */
export type Sink = (bytes: Uint8Array) => void;

const CHUNK = 1 << 18;

/** Gathers small writes into large ones, in constant memory. Writers fill `view` from `length` on. */
export class ByteStream {
  private bytes = new Uint8Array(CHUNK);
  view = new DataView(this.bytes.buffer);
  length = 0;

  constructor(private readonly sink: Sink) {}

  /** Makes room for so many more bytes. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    this.flush();
    if (count <= this.bytes.length) return;
    this.bytes = new Uint8Array(count + CHUNK);
    this.view = new DataView(this.bytes.buffer);
  }

  text(text: string): void {
    const encoded = new TextEncoder().encode(text);
    this.reserve(encoded.length);
    this.bytes.set(encoded, this.length);
    this.length += encoded.length;
  }

  flush(): void {
    if (this.length > 0) this.sink(this.bytes.subarray(0, this.length));
    this.length = 0;
  }
}
