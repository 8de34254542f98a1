/** I2C_SMBUS, made of plain messages as in the kernel's Documentation/i2c/smbus-protocol. */
import type { I2cMessage } from '../../../bench/transfers.ts';
import { Errno, refuseIf } from '../errno.ts';
import { type Caller, pointerAt } from './device.ts';

const KINDS = [
  'quick',
  'byte',
  'byte data',
  'word',
  'call',
  'block',
  'old I²C block',
  'block call',
  'I²C block',
] as const;
const LONGEST_BLOCK = 32;

interface Target {
  address: number;
  /** Packet error checking. */
  checksPackets: boolean;
  transfer(messages: I2cMessage[]): number[];
}

/** The bytes to write, and then the number to read. */
interface Exchange {
  write?: number[];
  read?: number;
}

export async function smbusIoctl(target: Target, argument: bigint, caller: Caller): Promise<void> {
  const struct = await caller.peek(argument, 8 + caller.pointerBytes);
  const [isRead, command, kind, data] = [
    struct[0],
    struct[1],
    KINDS[struct.readUInt32LE(4)],
    pointerAt(struct, 8, caller),
  ];
  refuseIf(!kind || isRead > 1);
  const hasData = kind !== 'quick' && (kind !== 'byte' || isRead);
  refuseIf(hasData && data === 0n);

  const isChecked = target.checksPackets && !/quick|I²C/.test(kind);
  const run = (exchange: Exchange) => Buffer.from(exchangeWith(target, exchange, isChecked));
  const answer = (exchange: Exchange) => caller.poke(data, run(exchange));
  const block = async () => {
    const union = await caller.peek(data, LONGEST_BLOCK + 2);
    const length = kind === 'old I²C block' && isRead ? LONGEST_BLOCK : union[0];
    refuseIf(length > LONGEST_BLOCK);
    return [...union.subarray(1, 1 + length)];
  };

  switch (kind) {
    case 'quick':
      return void run(isRead ? { read: 0 } : { write: [] });
    case 'byte':
      return isRead ? answer({ read: 1 }) : void run({ write: [command] });
    case 'byte data':
    case 'word': {
      const size = kind === 'word' ? 2 : 1;
      if (isRead) return answer({ write: [command], read: size });
      return void run({ write: [command, ...(await caller.peek(data, size))] });
    }
    case 'call':
      return answer({ write: [command, ...(await caller.peek(data, 2))], read: 2 });
    case 'old I²C block':
    case 'I²C block': {
      const bytes = await block();
      if (!isRead) return void run({ write: [command, ...bytes] });
      return caller.poke(data, Buffer.of(bytes.length, ...run({ write: [command], read: bytes.length })));
    }
    default: {
      // I2C_FUNCS does not offer a read whose length the target gives.
      if (isRead || kind === 'block call') throw new Errno('EOPNOTSUPP');
      const bytes = await block();
      return void run({ write: [command, bytes.length, ...bytes] });
    }
  }
}

function exchangeWith({ address, transfer }: Target, { write, read }: Exchange, isChecked: boolean): number[] {
  const sent = write ? [address << 1, ...write] : [];
  if (read === undefined) return transfer([{ address, write: [...sent.slice(1), ...(isChecked ? [crc8(sent)] : [])] }]);
  const heard = transfer([...(write ? [{ address, write }] : []), { address, read: read + Number(isChecked) }]);
  refuseIf(isChecked && crc8([...sent, (address << 1) | 1, ...heard]) !== 0, 'EBADMSG');
  return heard.slice(0, read);
}

/** x⁸ + x² + x + 1. */
function crc8(bytes: number[]): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x80 ? 0x07 : 0)) & 0xff;
  }
  return crc;
}
