/** `/dev/i2c-N`, as in the kernel's Documentation/i2c/dev-interface and fault-codes. */
import type { Bench } from '../../../bench/bench.ts';
import type { I2cMessage } from '../../../bench/transfers.ts';
import { Errno, refuseIf } from '../errno.ts';
import { CALL_NS, type Caller, LONGEST_TRANSFER, type OpenFile, POINTER_BYTES, pointerAt } from './device.ts';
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
};
/** I2C_FUNC_I2C and I2C_FUNC_SMBUS_EMUL, as on a Raspberry Pi. */
const FUNCTIONS = 0x0eff0009;
const MESSAGE = { read: 0x0001, tenBit: 0x0010, dmaSafe: 0x0200, bytes: 8 + POINTER_BYTES };
const MOST_MESSAGES = 42;

/** The controller, which all I²C devices share. */
export class I2cAdapter {
  /** The addresses that the program called, if the module is on another bus. */
  readonly calledInVain = new Set<number>();

  constructor(private readonly bench: Bench) {}

  readonly transfer = (messages: I2cMessage[]): number[] => {
    const { bench } = this;
    refuseIf(messages.some(({ address }) => address > 0x7f));
    bench.wait(CALL_NS.bus);
    if (bench.board.connector.bus !== 'i2c') {
      this.calledInVain.add(messages[0].address);
      throw new Errno('ENXIO');
    }
    const { acknowledged, read } = bench.i2cTransfer(...messages);
    refuseIf(!acknowledged, 'ENXIO');
    return read;
  };
}

export class I2cFile implements OpenFile {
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
      case REQUEST.functions: {
        const functions = Buffer.alloc(POINTER_BYTES);
        functions.writeUInt32LE(FUNCTIONS);
        caller.poke(argument, functions);
        return 0;
      }
      case REQUEST.readWrite:
        return this.readWrite(await caller.peek(argument, POINTER_BYTES + 4), caller);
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
    const [list, count] = [pointerAt(header, 0), header.readUInt32LE(POINTER_BYTES)];
    refuseIf(list === 0n || count === 0 || count > MOST_MESSAGES);
    const structs = await caller.peek(list, count * MESSAGE.bytes);
    const messages: I2cMessage[] = [];
    const reads: { buffer: bigint; length: number }[] = [];
    for (let at = 0; at < structs.length; at += MESSAGE.bytes) {
      const [address, flags, length] = [0, 2, 4].map((field) => structs.readUInt16LE(at + field));
      const buffer = pointerAt(structs, at + 8);
      refuseIf(length > LONGEST_TRANSFER);
      refuseIf(flags & MESSAGE.tenBit, 'EAFNOSUPPORT');
      refuseIf(flags & ~(MESSAGE.read | MESSAGE.dmaSafe), 'EOPNOTSUPP');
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
