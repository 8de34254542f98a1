/** The chips that `--device` adds, and the addresses at which the host has looked for one in vain. */
import type { Bench } from '../../bench/bench.ts';
import { I2cHost, type I2cTarget, STANDARD_MODE_HZ } from '../../bench/hosts/i2c-host.ts';
import type { I2cMessage, I2cOutcome } from '../../bench/transfers.ts';
import { hexByte } from '../../input/hex.ts';
import { cureForCall } from '../../observe/connector-advice.ts';
import { hex } from '../../observe/monitors/wording.ts';
import { RegisterDevice } from './register-device.ts';

/** More than so many are a scan of the bus. */
const MOST_SUGGESTED = 3;
const BYTE_NS = (9 * 1e9) / STANDARD_MODE_HZ;

export class I2cDevices {
  private readonly devices: Map<number, RegisterDevice>;
  private readonly missed = new Set<number>();

  constructor(
    private readonly bench: Bench,
    addresses: number[],
  ) {
    this.devices = new Map(addresses.map((address) => [address, new RegisterDevice()]));
  }

  /** The device that answers, if any, ready for the first byte. */
  readonly call = (address: number): I2cTarget | undefined => {
    const device = this.devices.get(address);
    const { connector } = this.bench.board;
    if (device) device.begin();
    else if (connector.bus !== 'i2c' || address !== connector.address) this.missed.add(address);
    return device;
  };

  /** For a host that works by whole messages. They reach the module too, if that is on I²C. */
  transfer(messages: I2cMessage[]): I2cOutcome {
    const { bench } = this;
    if (bench.host instanceof I2cHost) {
      bench.host.callOther = this.call;
      return bench.i2cTransfer(...messages);
    }
    const read: number[] = [];
    const acknowledged = messages.every((message) => {
      const device = this.call(message.address);
      if (!device) return false;
      const bytes = 'write' in message ? [...message.write] : Array.from({ length: message.read }, () => device.read());
      for (const byte of bytes) 'write' in message ? device.write(byte) : read.push(byte);
      bench.wait((1 + bytes.length) * BYTE_NS);
      return true;
    });
    return { acknowledged, read };
  }

  /** Undefined unless the host has missed a few addresses that no display has. */
  suggestion(): string | undefined {
    const { board } = this.bench;
    const others = [...this.missed].filter(
      (address) => address >> 1 !== board.address >> 1 && !cureForCall(board, address),
    );
    if (others.length === 0 || this.missed.size > MOST_SUGGESTED) return undefined;
    const flags = others.map((address) => `--device ${hexByte(address)}`).join(' ');
    return `If the board has another chip at ${others.map(hex).join(' and ')}, give ${flags}`;
  }
}
