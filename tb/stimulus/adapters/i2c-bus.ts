/** A stand-in for the npm package `i2c-bus`, whose every bus leads to a bench. */
import type { Bench } from '../../bench/bench.ts';
import { checkBus } from '../../bench/requirements.ts';
import type { AdapterOptions } from './driver-time.ts';
import { type ArgumentKind, CHECKS, checkArguments } from './i2c-bus-checks.ts';
import { type Operations, operationsOn, SCAN } from './i2c-bus-operations.ts';
import { type Callback, callBack, promised } from './node-style.ts';

interface Call {
  takes: readonly ArgumentKind[];
  /** It gives a count, under this name in a promise, and hands its buffer back with it. */
  counts?: 'bytesRead' | 'bytesWritten';
  /** Its synchronous form returns the bus. */
  chains?: true;
}

const CALLS = {
  close: { takes: [] },
  i2cFuncs: { takes: [] },
  scan: { takes: ['address', 'address'] },
  deviceId: { takes: ['address'] },
  i2cWrite: { takes: ['address', 'length', 'contents'], counts: 'bytesWritten' },
  i2cRead: { takes: ['address', 'length', 'contents'], counts: 'bytesRead' },
  writeQuick: { takes: ['address', 'bit'], chains: true },
  sendByte: { takes: ['address', 'byte'], chains: true },
  receiveByte: { takes: ['address'] },
  writeByte: { takes: ['address', 'command', 'byte'], chains: true },
  readByte: { takes: ['address', 'command'] },
  writeWord: { takes: ['address', 'command', 'word'], chains: true },
  readWord: { takes: ['address', 'command'] },
  writeBlock: { takes: ['address', 'command', 'length', 'contents'], counts: 'bytesWritten', chains: true },
  readBlock: { takes: ['address', 'command', 'buffer'], counts: 'bytesRead' },
  writeI2cBlock: { takes: ['address', 'command', 'blockLength', 'contents'], counts: 'bytesWritten', chains: true },
  readI2cBlock: { takes: ['address', 'command', 'blockLength', 'contents'], counts: 'bytesRead' },
} as const satisfies Record<keyof Operations, Call>;

type Calls = typeof CALLS;
type Name = keyof Calls;
/** Node's `Buffer`, in a project that has its types. */
type NodeBuffer = typeof globalThis extends { Buffer: { isBuffer(value: unknown): value is infer B } } ? B : Uint8Array;
type Arguments<N extends Name> = Parameters<Operations[N]>;
type Outcome<N extends Name> = ReturnType<Operations[N]>;
type Results<N extends Name> = Calls[N] extends { counts: string } ? [number, NodeBuffer] : [Outcome<N>];
type Resolved<N extends Name> = Calls[N] extends { counts: infer Key extends string }
  ? Record<Key, number> & { buffer: NodeBuffer }
  : Outcome<N>;

/** Where `@types/i2c-bus` differs from the package. Code that is written against it still compiles. */
interface AsDeclared {
  writeQuick(address: number, command: number, bit: number, callback: Callback): void;
  writeI2cBlockSync(...args: Arguments<'writeI2cBlock'>): I2cBus & number;
}

interface ShortScans {
  scan(callback: Callback<[number[]]>): void;
  scan(address: number, callback: Callback<[number[]]>): void;
  scanSync(address?: number): number[];
}

export type I2cBus = AsDeclared &
  ShortScans & {
    [N in Name as `${N}Sync`]: (...args: Arguments<N>) => Calls[N] extends { chains: true } ? I2cBus : Outcome<N>;
  } & { [N in Name]: (...args: [...Arguments<N>, Callback<Results<N>>]) => void } & {
    promisifiedBus(): PromisifiedI2cBus;
  };

export type PromisifiedI2cBus = {
  [N in Name]: (...args: Arguments<N>) => Promise<Resolved<N>>;
} & { scan(address?: number): Promise<number[]>; bus(): I2cBus };

export function i2cBusAdapter(bench: Bench, options: AdapterOptions = {}) {
  checkBus('i2c', bench.board);
  const operations = operationsOn(bench, options);

  function openSync(number: number, _options?: object): I2cBus {
    CHECKS.bus(number);
    return busWith(operations);
  }
  function open(number: number, ...rest: [Callback] | [object | undefined, Callback]): I2cBus {
    const bus = openSync(number);
    const callback = typeof rest[0] === 'function' ? rest[0] : rest[1];
    CHECKS.callback(callback);
    callBack<[]>(callback as Callback, () => []);
    return bus;
  }
  const openPromisified = (number: number, _options?: object) => promised(() => openSync(number).promisifiedBus());
  return { open, openSync, openPromisified };
}

/** Offers each operation in three styles: synchronous, with a callback, and as a promise. */
function busWith(operations: Operations): I2cBus {
  const bus: Record<string, unknown> = { promisifiedBus: () => promisified };
  const promisified: Record<string, unknown> = { bus: () => bus };

  for (const [name, { takes, counts, chains }] of Object.entries<Call>(CALLS)) {
    const operation = operations[name as Name] as (...args: unknown[]) => unknown;
    const checked = (given: unknown[]) => {
      const args = name === 'scan' ? scanRange(given) : given;
      checkArguments(takes, args);
      return args;
    };

    bus[`${name}Sync`] = (...given: unknown[]) => {
      const outcome = operation(...checked(given));
      return chains ? bus : outcome;
    };
    bus[name] = (...given: unknown[]) => {
      const args = checked(given);
      const callback = name === 'scan' ? given.find((value) => typeof value === 'function') : given[takes.length];
      CHECKS.callback(callback);
      callBack(callback as Callback<unknown[]>, () => {
        const outcome = operation(...args);
        return counts ? [outcome, args[takes.length - 1]] : outcome === undefined ? [] : [outcome];
      });
    };
    promisified[name] = (...given: unknown[]) =>
      promised(() => {
        const outcome = operation(...checked(given));
        return counts ? { [counts]: outcome, buffer: given[takes.length - 1] } : outcome;
      });
  }
  return bus as unknown as I2cBus;
}

/** A scan takes no address, one, or the first and the last. */
function scanRange(given: unknown[]): unknown[] {
  const [first, last = first] = given.filter((value) => typeof value !== 'function');
  return first === undefined ? [SCAN.first, SCAN.last] : [first, last];
}
