import nrfIntelHex from 'nrf-intel-hex';
import { InputError, quote } from '../../../input/input-error.ts';

/** The package's types describe an ES module, but Node loads its CommonJS build, whose export is the class. */
const MemoryMap = nrfIntelHex as unknown as typeof nrfIntelHex.default;

const RECORD = /^:(?:[\da-f]{2}){5,260}$/i;

/** Runs of bytes, each with its address. */
export type Blocks = [address: number, bytes: Uint8Array][];

export function readIntelHex(text: string, file?: string): Blocks {
  const records = text
    .split('\n')
    .map((record, index) => ({ record: record.trim(), line: index + 1 }))
    .filter(({ record }) => record !== '');
  const stray = records.find(({ record }) => !RECORD.test(record));
  if (stray) throw new InputError(`${quote(stray.record)} is not an Intel HEX record`, { file, line: stray.line });
  if (records.length === 0) return [];
  try {
    return [...MemoryMap.fromHex(records.map(({ record }) => record).join('\n'))];
  } catch (error) {
    const { message } = error as Error;
    const { line } = records[Number(/record (\d+)/i.exec(message)?.[1] ?? records.length) - 1];
    throw new InputError(`bad Intel HEX: ${message.replace(/ at record \d+( \(:\w+\))?/, '')}`, { file, line });
  }
}
