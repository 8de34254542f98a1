/** Whole I²C and SPI transfers, as an operating system's drivers make them. */
import { InputError } from '../input/input-error.ts';
import type { I2cHost } from './hosts/i2c-host.ts';
import type { SerialHost, SpiFormat } from './hosts/serial-host.ts';
import { checkBytes, checkClock, checkNumber } from './requirements.ts';

/** A START, a 7-bit address, and then bytes to write or a number of bytes to read. */
export type I2cMessage = { address: number; write: Iterable<number> } | { address: number; read: number };

export interface I2cOutcome {
  /** Every address and every written byte was. The transfer stops at the first that is not. */
  acknowledged: boolean;
  /** The bytes of all the reads, in order. */
  read: number[];
}

export interface SpiOptions extends Partial<SpiFormat> {
  /** `keep` leaves chip select low for the next transfer, and `none` does not touch it. Default `pulse`. */
  select?: 'pulse' | 'keep' | 'none';
}

const MOST_READ = 2 ** 24;

export function transferI2c(host: I2cHost, messages: I2cMessage[]): I2cOutcome {
  const checked = messages.map(checkMessage);
  let read: number[] = [];
  const acknowledged = checked.every((message) => {
    if ('write' in message) return host.send(message.address, message.write);
    // A target that has begun a byte may hold SDA low, so even a read of nothing clocks one out.
    const bytes = host.receive(message.address, Math.max(message.read, 1));
    if (bytes) read = read.concat(bytes.slice(0, message.read));
    return bytes !== undefined;
  });
  if (checked.length > 0) host.stop();
  return { acknowledged, read };
}

export function transferSpi(host: SerialHost, words: Iterable<number>, options: SpiOptions): number[] {
  const { mode = 3, wordBits = 8, lowBitFirst = false, clockHz, select = 'pulse' } = options;
  checkNumber(mode, 3, 'an SPI mode');
  if (checkNumber(wordBits, 32, 'a word size') === 0) throw new InputError('a word has at least one bit');
  checkClock(clockHz);
  const checked = Array.from(words, (word) => checkNumber(word, 2 ** wordBits - 1, `a word of ${wordBits} bits`));
  const format = { mode, wordBits, lowBitFirst, clockHz };
  host.restClock(format);
  if (select !== 'none') host.select(format);
  const heard = host.exchange(checked, format);
  if (select === 'pulse') host.deselect(format);
  return heard;
}

function checkMessage(message: I2cMessage): I2cMessage {
  const address = checkNumber(message.address, 0x7f, 'a 7-bit address');
  if ('write' in message === 'read' in message) throw new InputError('an I²C message has either write or read');
  if ('write' in message) return { address, write: checkBytes([message.write]) };
  return { address, read: checkNumber(message.read, MOST_READ, 'a count') };
}
