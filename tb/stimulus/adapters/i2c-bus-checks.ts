/** The arguments that `i2c-bus` refuses. Its messages are kept, because drivers' own tests match them. */

type Check = (value: unknown, before?: unknown) => void;

function wholeNumber(what: string, largest = Number.POSITIVE_INFINITY): Check {
  return (value) => {
    if (typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= largest) return;
    throw new Error(`Invalid ${what} ${value}`);
  };
}

export const CHECKS = {
  bus: wholeNumber('I2C bus number'),
  address: wholeNumber('I2C address', 0x7f),
  command: wholeNumber('I2C command', 0xff),
  bit: wholeNumber('bit', 1),
  byte: wholeNumber('byte', 0xff),
  word: wholeNumber('word', 0xffff),
  length: wholeNumber('buffer length'),
  blockLength: wholeNumber('buffer length', 32),
  buffer(buffer) {
    const isBuffer = globalThis.Buffer ? Buffer.isBuffer(buffer) : buffer instanceof Uint8Array;
    if (!isBuffer) throw new Error(`Invalid buffer ${buffer}`);
  },
  /** A buffer that follows its length. */
  contents(buffer, length) {
    CHECKS.buffer(buffer);
    if ((buffer as Uint8Array).length < Number(length)) throw new Error(`Buffer must contain at least ${length} bytes`);
  },
  callback(callback) {
    if (typeof callback !== 'function') throw new Error(`Invalid callback ${callback}`);
  },
} satisfies Record<string, Check>;

export type ArgumentKind = keyof typeof CHECKS;

export function checkArguments(kinds: readonly ArgumentKind[], values: unknown[]): void {
  for (const [at, kind] of kinds.entries()) CHECKS[kind](values[at], values[at - 1]);
}
