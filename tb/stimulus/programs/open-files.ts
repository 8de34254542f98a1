/** The program's open devices. Each is a connection, which ends when its last descriptor is closed. */
import type { Connection } from './connection.ts';
import { type Caller, LONGEST_TRANSFER, type OpenFile } from './devices/device.ts';
import { SPI_BUFFER_BYTES } from './devices/spidev.ts';
import { Errno, PASS, refuseIf } from './errno.ts';

const OPEN_FLAG = { access: 3, readOnly: 0, writeOnly: 1, both: 2, closeOnExec: 0x80000 };
/** FIONBIO, FIONCLEX and FIOCLEX are about the descriptor, and not the device. */
const DESCRIPTOR_REQUESTS = [0x5421, 0x5450, 0x5451];

interface Entry {
  connection: Connection;
  file?: OpenFile;
  access?: number;
}

export class OpenFiles {
  private readonly entries = new Map<bigint, Entry>();

  /** Holds a connection as a descriptor until it ends. */
  async attach(identity: bigint, connection: Connection): Promise<never> {
    const entry: Entry = { connection };
    this.entries.set(identity, entry);
    connection.return(0);
    try {
      // The C library writes to a redirected stream without the hooks, and hears of no error.
      for (;;) {
        const bytes = await connection.nextBytes(SPI_BUFFER_BYTES);
        try {
          entry.file?.write?.(bytes, bytes.length);
        } catch (error) {
          if (!(error instanceof Errno)) throw error;
        }
      }
    } finally {
      this.entries.delete(identity);
      entry.file?.close?.();
    }
  }

  /** Returns the program's descriptor for the file. */
  async install(file: OpenFile, via: Connection, flags = OPEN_FLAG.both | OPEN_FLAG.closeOnExec): Promise<number> {
    try {
      const { descriptor, identity } = await via.newFile(flags);
      const entry = this.entries.get(identity);
      if (descriptor < 0 || !entry || entry.file) throw new Errno('EMFILE');
      Object.assign(entry, { file, access: flags & OPEN_FLAG.access });
      const { stream } = entry.connection;
      // As in the kernel, events that nobody reads are lost. Any other file is always ready for `poll`.
      if (file.onEvents) file.onEvents((event) => stream.writableLength === 0 && stream.write(event));
      else stream.end();
      return descriptor;
    } catch (error) {
      file.close?.();
      throw error;
    }
  }

  async read([identity, address, count]: bigint[], via: Connection): Promise<number> {
    const file = this.fileOf(identity, OPEN_FLAG.writeOnly);
    if (file.onEvents) return PASS;
    if (!file.read || count < 0n) throw new Errno('EINVAL');
    const bytes = file.read(Number(count));
    via.poke(address, Buffer.from(bytes));
    return bytes.length;
  }

  async write([identity, address, count]: bigint[], via: Connection): Promise<number> {
    const file = this.fileOf(identity, OPEN_FLAG.readOnly);
    if (!file.write || count < 0n) throw new Errno('EINVAL');
    return file.write(await via.peek(address, Math.min(Number(count), LONGEST_TRANSFER)), Number(count));
  }

  async ioctl([identity, argument, number]: bigint[], via: Connection): Promise<number> {
    const request = Number(BigInt.asUintN(32, number));
    if (DESCRIPTOR_REQUESTS.includes(request)) return PASS;
    const caller: Caller = {
      peek: (address, length) => via.peek(address, length),
      poke: (address, bytes) => via.poke(address, bytes),
      install: (file) => this.install(file, via),
    };
    return this.fileOf(identity).ioctl(request, argument, caller);
  }

  private fileOf(identity: bigint, wrongAccess?: number): OpenFile {
    const { file, access } = this.entries.get(identity) ?? {};
    if (!file) throw new Errno('EBADF');
    refuseIf(access === wrongAccess, 'EBADF');
    return file;
  }
}
