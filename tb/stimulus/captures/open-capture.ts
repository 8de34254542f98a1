import { InputError } from '../../input/input-error.ts';
import type { Capture, CaptureOptions, Source } from './capture.ts';
import { openCsv } from './csv.ts';
import { openSigrokSession } from './sigrok-session.ts';
import { TextScanner } from './text-scanner.ts';
import { openVcd } from './vcd.ts';

const VCD_START = /^[ \t]*\$(date|version|comment|timescale|scope|var)\b/im;
/** The header block of an FST, or the block that wraps a packed one. */
const FST_STARTS = ['\0\0\0\0\0\0\0\x01\x49', '\xfe\0\0\0'];

/** Opens a recording by what it holds, whatever its name ends in. */
export function openCapture(source: Source, options: CaptureOptions = {}): Capture {
  const where = { file: source.name };
  const magic = String.fromCharCode(...source.read(0, Math.min(9, source.size)));
  if (magic.startsWith('PK\x03\x04')) return openSigrokSession(source, options);
  if (magic.startsWith('\x1f\x8b')) throw new InputError('this file is packed with gzip; unpack it first', where);
  if (FST_STARTS.some((start) => magic.startsWith(start))) {
    throw new InputError("this file is an FST; convert it with GTKWave's fst2vcd: fst2vcd FILE.fst > FILE.vcd", where);
  }
  const scanner = new TextScanner(source);
  if (!scanner.nextWord()) throw new InputError('this file is empty', where);
  return VCD_START.test(scanner.text) ? openVcd(source, options) : openCsv(source, options);
}
