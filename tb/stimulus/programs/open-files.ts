/** The program's open devices. Each is a connection, which ends when its last descriptor is closed. */
import type { Connection } from './connection.ts';
import { type Caller, LONGEST_TRANSFER, type OpenFile, sizeOf } from './devices/device.ts';
import { SPI_BUFFER_BYTES } from './devices/spidev.ts';
import { Errno, PASS, refuseIf } from './errno.ts';
import type { Posts, Repeatable } from './posts.ts';
import type { Timeline } from './timeline.ts';

const OPEN_FLAG = { access: 3, readOnly: 0, writeOnly: 1, both: 2, nonBlocking: 0x800, closeOnExec: 0x80000 };
/** FIONBIO, FIONCLEX and FIOCLEX are about the descriptor, and not the device. */
const DESCRIPTOR_REQUESTS = [0x5421, 0x5450, 0x5451];
/** What sysfs gives as the size of any attribute. */
const TEXT_BYTES = 4096;
/** A file that is opened for each write would only fill the list of posts. */
const FEWEST_FOR_POSTS = 8;

interface Entry {
  connection: Connection;
  file?: OpenFile;
  access?: number;
  position: number;
  gpioWrites: number;
}

export class OpenFiles {
  private readonly entries = new Map<bigint, Entry>();

  constructor(
    private readonly timeline: Timeline,
    private readonly posts: Posts,
  ) {}

  /** Holds a connection as a descriptor until it ends. */
  async attach(identity: bigint, connection: Connection): Promise<never> {
    const entry: Entry = { connection, position: 0, gpioWrites: 0 };
    this.entries.set(identity, entry);
    connection.return(0);
    try {
      // The C library writes to a redirected stream without the hooks, and hears of no error.
      for (;;) {
        const bytes = await connection.nextBytes(SPI_BUFFER_BYTES);
        this.posts.stop();
        this.posts.take();
        const { file } = entry;
        const lines = file?.offsets === 'text' ? String(bytes).split(/(?<=\n)/) : undefined;
        for (const part of lines?.map((line) => Buffer.from(line)) ?? [bytes]) {
          if (!this.timeline.isOver) unheeded(() => file?.write?.(part, part.length));
        }
      }
    } finally {
      this.entries.delete(identity);
      this.posts.take();
      entry.file?.close?.();
    }
  }

  /** Returns the program's descriptor for the file. */
  async install(file: OpenFile, via: Connection, flags = OPEN_FLAG.both | OPEN_FLAG.closeOnExec): Promise<number> {
    try {
      const access = flags & OPEN_FLAG.access;
      const onChange = access === OPEN_FLAG.writeOnly ? undefined : file.onChange;
      // A read that goes round the hooks must fail, and not wait for a notice.
      const { descriptor, identity } = await via.newFile(flags | (onChange ? OPEN_FLAG.nonBlocking : 0), !!onChange);
      const entry = this.entries.get(identity);
      if (descriptor < 0 || !entry || entry.file) throw new Errno('EMFILE');
      Object.assign(entry, { file, access });
      const { stream } = entry.connection;
      // As in the kernel, events that nobody reads are lost. Any other file is always ready for `poll`.
      const queue = (event: Buffer) => stream.writableLength === 0 && stream.write(event);
      if (file.onEvents) file.onEvents(queue);
      else if (onChange) onChange(() => queue(Buffer.of(0)));
      else stream.end();
      return descriptor;
    } catch (error) {
      file.close?.();
      throw error;
    }
  }

  /** An offset below 0 stands for the file's position. */
  async read([identity, address, count, offset]: bigint[], via: Connection): Promise<number> {
    const entry = this.entryOf(identity, OPEN_FLAG.writeOnly);
    const { file } = entry;
    if (file.onEvents) return PASS;
    refuseIf(offset >= 0n && !file.offsets, 'ESPIPE');
    if (!file.read || count < 0n) throw new Errno('EINVAL');
    const bytes = file.read(Number(count), offset < 0n ? entry.position : Number(offset));
    if (offset < 0n) entry.position += bytes.length;
    via.poke(address, Buffer.from(bytes));
    return bytes.length;
  }

  async write([identity, address, count, offset]: bigint[], via: Connection): Promise<number> {
    const entry = this.entryOf(identity, OPEN_FLAG.readOnly);
    const { file } = entry;
    refuseIf(offset >= 0n && !file.offsets, 'ESPIPE');
    refuseIf(!file.write || count < 0n);
    const bytes = await via.peek(address, Math.min(Number(count), LONGEST_TRANSFER));
    const repeat = () => {
      const written = file.write?.(bytes, Number(count)) ?? 0;
      if (offset < 0n) entry.position += written;
      return written;
    };
    const result = repeat();
    if (file.writesLines && offset < 0n) this.offer(entry, { file: identity, request: 0, bytes, result, repeat });
    return result;
  }

  async ioctl([identity, argument, number, pointerBytes]: bigint[], via: Connection): Promise<number> {
    const request = Number(BigInt.asUintN(32, number));
    if (DESCRIPTOR_REQUESTS.includes(request)) return PASS;
    const entry = this.entryOf(identity);
    const setLines = entry.file.lineWrites?.[request];
    if (setLines) {
      const bytes = await via.peek(argument, sizeOf(request));
      setLines(bytes);
      this.offer(entry, { file: identity, request, bytes, result: 0, repeat: () => setLines(bytes) });
      return 0;
    }
    const caller: Caller = {
      pointerBytes: pointerBytes === 4n ? 4 : 8,
      peek: (address, length) => via.peek(address, length),
      poke: (address, bytes) => via.poke(address, bytes),
      install: (file) => this.install(file, via),
    };
    if (!entry.file.ioctl) throw new Errno('ENOTTY');
    return entry.file.ioctl(request, argument, caller);
  }

  seek([identity, offset, whence]: bigint[]): number {
    const entry = this.entryOf(identity);
    refuseIf(entry.file.offsets !== 'text', 'ESPIPE');
    const position = [0, entry.position, TEXT_BYTES][Number(whence)] + Number(offset);
    refuseIf(!(position >= 0 && Number.isSafeInteger(position)));
    entry.position = position;
    return position;
  }

  private offer(entry: Entry, call: Repeatable): void {
    if (++entry.gpioWrites >= FEWEST_FOR_POSTS) this.posts.offer({ ...call, repeat: () => unheeded(call.repeat) });
  }

  private entryOf(identity: bigint, wrongAccess?: number): Entry & { file: OpenFile } {
    const entry = this.entries.get(identity);
    refuseIf(!entry?.file || entry.access === wrongAccess, 'EBADF');
    return entry as Entry & { file: OpenFile };
  }
}

/** Makes a call that the program does not wait for. */
function unheeded(call: () => unknown): void {
  try {
    call();
  } catch (error) {
    if (!(error instanceof Errno)) throw error;
  }
}
