import { Errno } from '../errno.ts';

/** The program that is making a call. */
export interface Caller {
  pointerBytes: 4 | 8;
  peek(address: bigint, length: number): Promise<Buffer>;
  poke(address: bigint, bytes: Uint8Array): void;
  /** Gives the program a descriptor for a new file. */
  install(file: OpenFile): Promise<number>;
}

type Ioctl = (request: number, argument: bigint, caller: Caller) => Promise<number>;

/** An open device, which descriptors share as they do in the kernel. A call fails by throwing an `Errno`. */
export interface OpenFile {
  ioctl?: Ioctl;
  /** Whether `pread` is taken, and for a text, `lseek` too. */
  offsets?: 'ignored' | 'text';
  read?(count: number, offset: number): number[];
  /** `count` is what the program gave, and `bytes` at most the first `LONGEST_TRANSFER` of it. */
  write?(bytes: Buffer, count: number): number;
  /** Its `write`, and these requests, only change GPIO lines, so the program need not wait for a repeat of one. */
  writesLines?: boolean;
  lineWrites?: Record<number, (struct: Buffer) => void>;
  /** For a file that is read for events: receives the way to queue one. */
  onEvents?(queue: (event: Buffer) => void): void;
  /** For a text that `poll` can wait on: receives the way to say that it has changed. */
  onChange?(notify: () => void): void;
  /** Its last descriptor has been closed. */
  close?(): void;
}

export const LONGEST_TRANSFER = 8192;

/** The least that a call into a driver takes on a small Linux board (assumed). */
export const CALL_NS = { gpio: 2000, bus: 20_000 };

const [TO_KERNEL, FROM_KERNEL] = [1, 2];
export const DIRECTION = { write: TO_KERNEL, read: FROM_KERNEL, both: TO_KERNEL | FROM_KERNEL };

/** Linux's `_IOC`. */
export const requestOf = (direction: number, type: number, number: number, size: number) =>
  direction * 2 ** 30 + size * 2 ** 16 + type * 2 ** 8 + number;
export const sizeOf = (request: number) => (request >>> 16) & 0x3fff;

/** Requests whose argument is one structure, which each reads and changes in place. */
export type StructRequests = Record<number, (struct: Buffer, caller: Caller) => unknown>;

/** Copies a request's structure from the program and back, as its number says. */
export function structIoctl(requests: StructRequests, otherwise: Errno['code']): Ioctl {
  return async (request, address, caller) => {
    if (!(request in requests)) throw new Errno(otherwise);
    const direction = request >>> 30;
    const struct = direction & TO_KERNEL ? await caller.peek(address, sizeOf(request)) : Buffer.alloc(sizeOf(request));
    await requests[request](struct, caller);
    if (direction & FROM_KERNEL) caller.poke(address, struct);
    return 0;
  };
}

export const pointerAt = (struct: Buffer, offset: number, { pointerBytes }: Caller) =>
  pointerBytes === 8 ? struct.readBigUInt64LE(offset) : BigInt(struct.readUInt32LE(offset));

export const GPIO_TYPE = 0xb4;
export const NAME_BYTES = 32;

/** A request of linux/gpio.h whose structure goes both ways. */
export const gpioRequest = (number: number, size: number) => requestOf(DIRECTION.both, GPIO_TYPE, number, size);
export const nameAt = (struct: Buffer, at: number) => struct.toString('latin1', at, at + NAME_BYTES - 1).split('\0')[0];
