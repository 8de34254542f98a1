import { InputError } from '../../input/input-error.ts';
import type { Capture, CaptureOptions, Source } from './capture.ts';
import { openCsv } from './csv.ts';
import { openSigrokSession } from './sigrok-session.ts';
import { TextScanner } from './text-scanner.ts';
import { openVcd } from './vcd.ts';

const VCD_START = /^[ \t]*\$(date|version|comment|timescale|scope|var)\b/im;

/** Opens a recording by what it holds, whatever its name ends in. */
export function openCapture(source: Source, options: CaptureOptions = {}): Capture {
  const where = { file: source.name };
  const magic = String.fromCharCode(...source.read(0, Math.min(4, source.size)));
  if (magic === 'PK\x03\x04') return openSigrokSession(source, options);
  if (magic.startsWith('\x1f\x8b')) throw new InputError('this file is packed with gzip; unpack it first', where);
  const scanner = new TextScanner(source);
  if (!scanner.nextWord()) throw new InputError('this file is empty', where);
  return VCD_START.test(scanner.text) ? openVcd(source, options) : openCsv(source, options);
}
