import { InputError } from '../../input/input-error.ts';
import type { Capture, CaptureOptions, Source } from './capture.ts';
import { openCsv } from './csv.ts';
import { openDecoded } from './decoded/decoded.ts';
import { openTable } from './decoded/table.ts';
import { adviceForForeign } from './foreign.ts';
import { openSigrokSession } from './sigrok-session.ts';
import { TextScanner } from './text-scanner.ts';
import { openVcd } from './vcd.ts';

const VCD_START = /^[ \t]*\$(date|version|comment|timescale|scope|var)\b/im;

/** Opens a recording by what it holds, whatever its name ends in. */
export function openCapture(source: Source, options: CaptureOptions = {}): Capture {
  try {
    return openByContent(source, options);
  } catch (error) {
    const advice = error instanceof InputError && adviceForForeign(source);
    throw advice ? new InputError(advice, { file: source.name }) : error;
  }
}

function openByContent(source: Source, options: CaptureOptions): Capture {
  const where = { file: source.name };
  const magic = String.fromCharCode(...source.read(0, Math.min(4, source.size)));
  if (magic.startsWith('PK\x03\x04')) return openSigrokSession(source, options);
  if (magic.startsWith('\x1f\x8b')) throw new InputError('this file is packed with gzip; unpack it first', where);
  const scanner = new TextScanner(source);
  if (!scanner.nextWord()) throw new InputError('this file is empty', where);
  if (VCD_START.test(scanner.text)) return openVcd(source, options);
  const table = openTable(source);
  return table ? openDecoded(table, options) : openCsv(source, options);
}
