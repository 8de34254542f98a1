import nrfIntelHex from 'nrf-intel-hex';
import { InputError, quote } from '../../input/input-error.ts';

/** The package's types describe an ES module, but Node loads its CommonJS build, whose export is the class. */
const MemoryMap = nrfIntelHex as unknown as typeof nrfIntelHex.default;

const FLASH_BYTES = 32 * 1024;
/** avr-gcc places RAM, EEPROM, fuses and lock bits from here up. */
const OTHER_MEMORIES = 0x800000;
const RECORD = /^:(?:[\da-f]{2}){5,260}$/i;

/** The ATmega328P's flash, as an Intel HEX file programs it. */
export function loadIntelHex(text: string, file?: string): Uint16Array {
  const blocks = [...parseRecords(text, file)].filter(([address]) => address < OTHER_MEMORIES);
  if (blocks.length === 0) throw new InputError('this file holds no program', { file });
  const flash = new Uint8Array(FLASH_BYTES).fill(0xff);
  for (const [address, block] of blocks) {
    if (address < 0 || address + block.length > FLASH_BYTES) {
      throw new InputError("the program passes the limit of the ATmega328P's 32 kB; is it for another chip?", { file });
    }
    flash.set(block, address);
  }
  return new Uint16Array(flash.buffer);
}

function parseRecords(text: string, file?: string): Map<number, Uint8Array> {
  const records = text
    .split('\n')
    .map((record, index) => ({ record: record.trim(), line: index + 1 }))
    .filter(({ record }) => record !== '');
  const stray = records.find(({ record }) => !RECORD.test(record));
  if (stray) throw new InputError(`${quote(stray.record)} is not an Intel HEX record`, { file, line: stray.line });
  if (records.length === 0) return new Map();
  try {
    return MemoryMap.fromHex(records.map(({ record }) => record).join('\n'));
  } catch (error) {
    const { message } = error as Error;
    const { line } = records[Number(/record (\d+)/i.exec(message)?.[1] ?? records.length) - 1];
    throw new InputError(`bad Intel HEX: ${message.replace(/ at record \d+( \(:\w+\))?/, '')}`, { file, line });
  }
}
