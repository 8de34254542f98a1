/** What the calls of `i2c-bus` put on the wire: plain I²C and SMBus transfers, as Linux makes them. */
import type { Bench } from '../../bench/bench.ts';
import { type AdapterOptions, onDriverTime } from './driver-time.ts';
import { systemError } from './node-style.ts';

type Message = Parameters<Bench['i2cTransfer']>[number];

export const SCAN = { first: 0x03, last: 0x77 };
/** SMBus 2.0's longest block, and the most that i2c-dev moves in one read or write. */
const [BLOCK_BYTES, PLAIN_BYTES] = [32, 8192];
/** UM10204 §3.1.17. */
const DEVICE_ID_ADDRESS = 0x7c;

/** Those of a Raspberry Pi: plain I²C, with SMBus made from it. */
const FUNCTIONS = {
  i2c: true,
  tenBitAddr: false,
  protocolMangling: false,
  smbusPec: true,
  smbusBlockProcCall: false,
  smbusQuick: true,
  smbusReceiveByte: true,
  smbusSendByte: true,
  smbusReadByte: true,
  smbusWriteByte: true,
  smbusReadWord: true,
  smbusWriteWord: true,
  smbusProcCall: true,
  smbusReadBlock: false,
  smbusWriteBlock: true,
  smbusReadI2cBlock: true,
  smbusWriteI2cBlock: true,
};

export type Operations = ReturnType<typeof operationsOn>;

export function operationsOn(bench: Bench, options: AdapterOptions) {
  const during = onDriverTime(bench, options);
  const attempt = (...messages: Message[]) => during(() => bench.i2cTransfer(...messages));
  const transfer = (...messages: Message[]) => {
    const { acknowledged, read } = attempt(...messages);
    if (!acknowledged) throw systemError('EREMOTEIO');
    return read;
  };
  const write = (address: number, ...bytes: number[]): void => void transfer({ address, write: bytes });
  const ask = (address: number, command: number, count: number) =>
    transfer({ address, write: [command] }, { address, read: count });

  return {
    close: (): void => {},
    i2cFuncs: () => Object.freeze(FUNCTIONS),
    scan(first: number, last: number) {
      const addresses = Array.from({ length: last - first + 1 }, (_, index) => first + index);
      return addresses.filter((address) => attempt({ address, read: 1 }).acknowledged);
    },
    deviceId(address: number) {
      const id = ask(DEVICE_ID_ADDRESS, address << 1, 3).reduce((high, low) => (high << 8) | low);
      return { manufacturer: id >> 12, product: id & 0xfff, name: `<0x${(id >> 12).toString(16)}>` };
    },
    i2cWrite(address: number, length: number, buffer: Uint8Array) {
      const bytes = buffer.subarray(0, Math.min(length, PLAIN_BYTES));
      write(address, ...bytes);
      return bytes.length;
    },
    i2cRead(address: number, length: number, buffer: Uint8Array) {
      // Node answers a read of nothing itself.
      const read = length > 0 ? transfer({ address, read: Math.min(length, PLAIN_BYTES) }) : [];
      buffer.set(read);
      return read.length;
    },
    writeQuick: (address: number, bit: number): void => void (bit ? transfer({ address, read: 0 }) : write(address)),
    sendByte: (address: number, byte: number) => write(address, byte),
    receiveByte: (address: number) => transfer({ address, read: 1 })[0],
    writeByte: (address: number, command: number, byte: number) => write(address, command, byte),
    readByte: (address: number, command: number) => ask(address, command, 1)[0],
    writeWord: (address: number, command: number, word: number) => write(address, command, word & 0xff, word >> 8),
    readWord: (address: number, command: number) => ask(address, command, 2).reduce((low, high) => low | (high << 8)),
    writeBlock(address: number, command: number, length: number, buffer: Uint8Array) {
      write(address, command, blockLength(length), ...buffer.subarray(0, length));
      return length;
    },
    readBlock(_address: number, _command: number, _buffer: Uint8Array): number {
      throw systemError('EOPNOTSUPP');
    },
    writeI2cBlock(address: number, command: number, length: number, buffer: Uint8Array) {
      write(address, command, ...buffer.subarray(0, blockLength(length)));
      return length;
    },
    readI2cBlock(address: number, command: number, length: number, buffer: Uint8Array) {
      buffer.set(ask(address, command, blockLength(length)));
      return length;
    },
  };
}

function blockLength(length: number): number {
  if (length > BLOCK_BYTES) throw systemError('EINVAL');
  return length;
}
