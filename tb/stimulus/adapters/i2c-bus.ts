/** A stand-in for the npm package `i2c-bus`, whose every bus leads to a bench. */
import type { Bench } from '../../bench/bench.ts';
import { I2cHost } from '../../bench/hosts/i2c-host.ts';
import { InputError } from '../../input/input-error.ts';
import { type AdapterOptions, type Callback, callBack, onDriverTime } from './driver-time.ts';

type Operations = ReturnType<typeof operationsOn>;
type Name = keyof Operations;
type Arguments<N extends Name> = Parameters<Operations[N]>;
type Outcome<N extends Name> = ReturnType<Operations[N]>;

/** These return a count, under this name in a promise, and hand their buffer back with it. */
const COUNTS = {
  i2cRead: 'bytesRead',
  readI2cBlock: 'bytesRead',
  i2cWrite: 'bytesWritten',
  writeI2cBlock: 'bytesWritten',
} as const;
type Counted<N> = N extends keyof typeof COUNTS ? Record<(typeof COUNTS)[N], number> & { buffer: Uint8Array } : never;

export type I2cBus = { [N in Name as `${N}Sync`]: Operations[N] } & {
  [N in Name]: (...args: [...Arguments<N>, Callback<[Outcome<N>, Uint8Array]>]) => void;
} & { promisifiedBus(): PromisifiedI2cBus };

export type PromisifiedI2cBus = {
  [N in Name]: (...args: Arguments<N>) => Promise<N extends keyof typeof COUNTS ? Counted<N> : Outcome<N>>;
} & { bus(): I2cBus };

export function i2cBusAdapter(bench: Bench, options: AdapterOptions = {}) {
  const plain: Record<string, unknown> = { promisifiedBus: () => promisified };
  const promisified: Record<string, unknown> = { bus: () => plain };
  for (const [name, operation] of Object.entries(operationsOn(bench, options))) {
    const run = operation as (...args: unknown[]) => unknown;
    const count = COUNTS[name as keyof typeof COUNTS];
    plain[`${name}Sync`] = run;
    plain[name] = (...args: unknown[]) => {
      const callback = args.pop() as Callback<unknown[]>;
      callBack(callback, () => (count ? [run(...args), args.at(-1)] : [run(...args)]));
    };
    promisified[name] = async (...args: unknown[]) =>
      count ? { [count]: run(...args), buffer: args.at(-1) } : run(...args);
  }
  return {
    openSync: (_number?: number, _options?: object) => plain as I2cBus,
    openPromisified: async (_number?: number, _options?: object) => promisified as PromisifiedI2cBus,
    open(_number: number, ...rest: [Callback] | [object, Callback]) {
      callBack<[]>(rest.at(-1) as Callback, () => []);
      return plain as I2cBus;
    },
  };
}

/** Plain I²C and SMBus transfers, as Linux's i2c-dev makes them. */
function operationsOn(bench: Bench, options: AdapterOptions) {
  const { host } = bench;
  if (!(host instanceof I2cHost)) throw new InputError(`i2c-bus needs the bus i2c, but the bus is ${bench.board.bus}`);
  const during = onDriverTime(bench, options);

  /** Writes, then reads after a repeated START. Undefined if a byte is not acknowledged. */
  const attempt = (address: number, written: number[] | undefined, length?: number) =>
    during(() => {
      const acknowledged = !written || host.send(address, written);
      const read = length === undefined ? [] : acknowledged ? host.receive(address, length) : undefined;
      host.stop();
      bench.wait(0);
      return acknowledged ? read : undefined;
    });
  const transfer = (...args: Parameters<typeof attempt>) => {
    const read = attempt(...args);
    if (!read) throw Object.assign(new Error('Remote I/O error'), { code: 'EREMOTEIO', errno: 121 });
    return read;
  };
  const write = (address: number, ...bytes: number[]): void => void transfer(address, bytes);
  const writeBlock = (address: number, lead: number[], length: number, buffer: Uint8Array) => {
    transfer(address, [...lead, ...part(buffer, length)]);
    return length;
  };
  const readBlock = (address: number, lead: number[] | undefined, length: number, buffer: Uint8Array) => {
    part(buffer, length).set(transfer(address, lead, length));
    return length;
  };

  return {
    close: (): void => {},
    scan: (first = 0x03, last?: number) => {
      const length = (last ?? (first === 0x03 ? 0x77 : first)) - first + 1;
      return Array.from({ length }, (_, index) => first + index).filter((address) => attempt(address, undefined, 1));
    },
    i2cWrite: (address: number, length: number, buffer: Uint8Array) => writeBlock(address, [], length, buffer),
    i2cRead: (address: number, length: number, buffer: Uint8Array) => readBlock(address, undefined, length, buffer),
    writeQuick: (address: number, bit: number): void => void (bit ? transfer(address, undefined, 1) : write(address)),
    sendByte: (address: number, byte: number) => write(address, byte),
    receiveByte: (address: number) => transfer(address, undefined, 1)[0],
    writeByte: (address: number, command: number, byte: number) => write(address, command, byte),
    readByte: (address: number, command: number) => transfer(address, [command], 1)[0],
    writeWord: (address: number, command: number, word: number) => write(address, command, word & 0xff, word >> 8),
    readWord: (address: number, command: number) =>
      transfer(address, [command], 2).reduce((low, high) => low | (high << 8)),
    writeI2cBlock: (address: number, command: number, length: number, buffer: Uint8Array) =>
      writeBlock(address, [command], smbusLength(length), buffer),
    readI2cBlock: (address: number, command: number, length: number, buffer: Uint8Array) =>
      readBlock(address, [command], smbusLength(length), buffer),
  };
}

function part(buffer: Uint8Array, length: number): Uint8Array {
  if (buffer.length < length) throw new RangeError(`the buffer holds ${buffer.length} bytes, fewer than ${length}`);
  return buffer.subarray(0, length);
}

function smbusLength(length: number): number {
  if (length < 1 || length > 32) throw new RangeError(`an SMBus block holds 1 to 32 bytes, not ${length}`);
  return length;
}
