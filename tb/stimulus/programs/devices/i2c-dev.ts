/** `/dev/i2c-N`, as in the kernel's Documentation/i2c/dev-interface and a Pi's i2c-bcm2835.c. */
import type { Bench } from '../../../bench/bench.ts';
import { I2cHost } from '../../../bench/hosts/i2c-host.ts';
import type { I2cMessage } from '../../../bench/transfers.ts';
import type { I2cDevices } from '../../host-board/i2c-devices.ts';
import { Errno, refuseIf } from '../errno.ts';
import type { BoardRefusals } from './board-refusals.ts';
import { CALL_NS, type Caller, LONGEST_TRANSFER, type OpenFile, pointerAt } from './device.ts';
import { smbusIoctl } from './smbus.ts';

const REQUEST = {
  retries: 0x701,
  timeout: 0x702,
  slave: 0x703,
  tenBit: 0x704,
  functions: 0x705,
  slaveForce: 0x706,
  readWrite: 0x707,
  pec: 0x708,
  smbus: 0x720,
  /** Not Linux's: guest/bcm2835.c sets the clock with it. */
  clock: 0x7f0,
};
/** I2C_FUNC_I2C, I2C_FUNC_PROTOCOL_MANGLING and I2C_FUNC_SMBUS_EMUL, as on a Raspberry Pi. */
const FUNCTIONS = 0x0eff000d;
/** A Pi ignores other flags, such as I2C_M_NOSTART; it heeds I2C_M_IGNORE_NAK only before the last message. */
const MESSAGE = { read: 0x0001, tenBit: 0x0010, lengthFirst: 0x0400 };
const MOST_MESSAGES = 42;
const FASTEST_HZ = 125e6;

/** The controller, which all I²C devices share. */
export class I2cAdapter {
  /** The addresses that the program has called, by whether they answered. */
  readonly missed = new Set<number>();
  readonly found = new Set<number>();

  constructor(
    private readonly bench: Bench,
    private readonly wires: I2cDevices,
    private readonly refusals: BoardRefusals,
  ) {}

  readonly transfer = (messages: I2cMessage[]): number[] => {
    refuseIf(messages.some(({ address }) => address > 0x7f));
    this.bench.wait(CALL_NS.bus);
    if (messages.slice(0, -1).some((message) => 'read' in message)) this.refusals.earlyRead();
    const { acknowledged, read } = this.wires.transfer(messages);
    (acknowledged ? this.found : this.missed).add(messages[0].address);
    refuseIf(!acknowledged, 'EREMOTEIO');
    return read;
  };

  setClock(clockHz: number): void {
    const { host } = this.bench;
    if (host instanceof I2cHost) host.setClock(clockHz);
  }
}

export class I2cFile implements OpenFile {
  readonly offsets = 'ignored';
  private address = 0;
  private isTenBit = false;
  private checksPackets = false;

  constructor(private readonly adapter: I2cAdapter) {}

  read(count: number): number[] {
    return this.adapter.transfer([{ address: this.target(), read: Math.min(count, LONGEST_TRANSFER) }]);
  }

  write(bytes: Buffer): number {
    this.adapter.transfer([{ address: this.target(), write: bytes }]);
    return bytes.length;
  }

  async ioctl(request: number, argument: bigint, caller: Caller): Promise<number> {
    // A program passes an int, and leaves the top half of the register to chance.
    const value = Number(BigInt.asUintN(32, argument));
    switch (request) {
      case REQUEST.slave:
      case REQUEST.slaveForce:
        refuseIf(value > (this.isTenBit ? 0x3ff : 0x7f));
        this.address = value;
        return 0;
      case REQUEST.tenBit:
        this.isTenBit = value !== 0;
        return 0;
      case REQUEST.pec:
        this.checksPackets = value !== 0;
        return 0;
      case REQUEST.retries:
      case REQUEST.timeout:
        refuseIf(value >= 2 ** 31);
        return 0;
      case REQUEST.clock:
        refuseIf(value === 0 || value > FASTEST_HZ);
        this.adapter.setClock(value);
        return 0;
      case REQUEST.functions: {
        const functions = Buffer.alloc(caller.pointerBytes);
        functions.writeUInt32LE(FUNCTIONS);
        caller.poke(argument, functions);
        return 0;
      }
      case REQUEST.readWrite:
        return this.readWrite(await caller.peek(argument, caller.pointerBytes + 4), caller);
      case REQUEST.smbus: {
        const { checksPackets, adapter } = this;
        await smbusIoctl({ address: this.target(), checksPackets, transfer: adapter.transfer }, argument, caller);
        return 0;
      }
      default:
        throw new Errno('ENOTTY');
    }
  }

  private async readWrite(header: Buffer, caller: Caller): Promise<number> {
    const [list, count] = [pointerAt(header, 0, caller), header.readUInt32LE(caller.pointerBytes)];
    const messageBytes = 8 + caller.pointerBytes;
    refuseIf(list === 0n || count === 0 || count > MOST_MESSAGES);
    const structs = await caller.peek(list, count * messageBytes);
    const messages: I2cMessage[] = [];
    const reads: { buffer: bigint; length: number }[] = [];
    for (let at = 0; at < structs.length; at += messageBytes) {
      const [address, flags, length] = [0, 2, 4].map((field) => structs.readUInt16LE(at + field));
      const buffer = pointerAt(structs, at + 8, caller);
      refuseIf(length > LONGEST_TRANSFER);
      refuseIf(flags & MESSAGE.tenBit, 'EAFNOSUPPORT');
      refuseIf(flags & MESSAGE.lengthFirst, 'EOPNOTSUPP');
      const write = await caller.peek(buffer, length);
      messages.push(flags & MESSAGE.read ? { address, read: length } : { address, write });
      if (flags & MESSAGE.read) reads.push({ buffer, length });
    }
    const read = this.adapter.transfer(messages);
    for (const { buffer, length } of reads) caller.poke(buffer, Buffer.from(read.splice(0, length)));
    return count;
  }

  private target(): number {
    refuseIf(this.isTenBit, 'EAFNOSUPPORT');
    return this.address;
  }
}
