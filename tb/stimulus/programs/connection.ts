/** The messages between guest/preload.c and oled-rtl. The program makes a call, and obeys orders until it returns. */
import type { Duplex } from 'node:stream';

export const CALLS = [
  'start',
  'attach',
  'open',
  'find',
  'list',
  'resolve',
  'read',
  'write',
  'ioctl',
  'seek',
  'clock',
  'sleep',
  'wait',
  'woke',
  'timer',
  'slice',
  'inner',
  'run',
] as const;
export const ORDER = { return: 0, peek: 1, poke: 2, newFile: 3 } as const;
export const CALL_BYTES = 48;
const ORDER_BYTES = 16;
const LONGEST_PATH = 4096;
/** More than any honest program sends before it is asked. */
const MOST_UNREAD = 2 ** 20;

export interface Call {
  kind: (typeof CALLS)[number];
  process: number;
  thread: number;
  values: [bigint, bigint, bigint, bigint];
  path: string;
}

/** The program has closed the connection, or has sent what the library never would. */
export class Hangup extends Error {}

export class Connection {
  private unread = Buffer.alloc(0);
  private isClosed = false;
  private wake?: () => void;

  constructor(
    readonly stream: Duplex,
    onActivity: () => void,
  ) {
    const stir = () => {
      onActivity();
      this.wake?.();
    };
    const close = () => {
      this.isClosed = true;
      stir();
    };
    stream.on('data', (bytes: Buffer) => {
      this.unread = Buffer.concat([this.unread, bytes]);
      if (this.unread.length > MOST_UNREAD) stream.pause();
      stir();
    });
    stream.on('end', close).on('close', close).on('error', close);
  }

  async nextCall(): Promise<Call> {
    const header = await this.take(CALL_BYTES);
    const [kind, process, thread, length] = [0, 4, 8, 12].map((at) => header.readUInt32LE(at));
    if (kind >= CALLS.length || length > LONGEST_PATH) throw new Hangup();
    const values = [16, 24, 32, 40].map((at) => header.readBigInt64LE(at)) as Call['values'];
    const path = (await this.take(length)).toString();
    if (path.includes('\0')) throw new Hangup();
    return { kind: CALLS[kind], process, thread, values, path };
  }

  /** Whatever has come next, on a connection that has become a device's descriptor. */
  async nextBytes(most: number): Promise<Buffer> {
    await this.fill(1);
    return this.take(Math.min(most, this.unread.length));
  }

  /** Reads the program's memory. */
  peek(address: bigint, length: number): Promise<Buffer> {
    if (length > 0) this.order(ORDER.peek, address, length);
    return this.take(length);
  }

  poke(address: bigint, bytes: Uint8Array): void {
    this.order(ORDER.poke, address, bytes.length, bytes);
  }

  /**
   * Has the program open another connection, with these flags of `open`. A descriptor below 0 is an error.
   * What is sent on an urgent one is a notice, as guest/urgent.c has it.
   */
  async newFile(flags: number, isUrgent = false): Promise<{ descriptor: number; identity: bigint }> {
    this.order(ORDER.newFile, BigInt(flags) | (BigInt(isUrgent) << 32n));
    const made = await this.take(16);
    return { descriptor: made.readInt32LE(0), identity: made.readBigInt64LE(8) };
  }

  return(result: number | bigint): void {
    this.order(ORDER.return, BigInt(result));
  }

  private order(kind: number, value: bigint, length = 0, bytes: Uint8Array = Buffer.alloc(0)): void {
    if (this.stream.writableLength > MOST_UNREAD) throw new Hangup();
    const message = Buffer.alloc(ORDER_BYTES + bytes.length);
    message.writeUInt32LE(kind, 0);
    message.writeUInt32LE(length, 4);
    message.writeBigInt64LE(BigInt.asIntN(64, value), 8);
    message.set(bytes, ORDER_BYTES);
    if (!this.isClosed) this.stream.write(message);
  }

  private async take(length: number): Promise<Buffer> {
    await this.fill(length);
    const taken = this.unread.subarray(0, length);
    this.unread = this.unread.subarray(length);
    return taken;
  }

  private async fill(length: number): Promise<void> {
    while (this.unread.length < length) {
      if (this.isClosed) throw new Hangup();
      this.stream.resume();
      await new Promise<void>((wake) => {
        this.wake = wake;
      });
    }
  }
}

/** Resolves when all that was sent before now, on any connection, has been heard. That takes a whole poll. */
export const caughtUp = () => new Promise<void>((resume) => setImmediate(() => setImmediate(resume)));
