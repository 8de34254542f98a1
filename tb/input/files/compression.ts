import type { Compression } from '../../../sim/waves/fst/fst-writer.ts';
import { InputError } from '../input-error.ts';

/** Waveforms repeat from frame to frame, so a quick search for matches finds nearly all. */
const SETTINGS = { level: 2 };

/** Node's zlib, taken at run time so that the bench also loads where there is none. */
export function nodeCompression(): Compression {
  const zlib = globalThis.process?.getBuiltinModule?.('node:zlib');
  if (!zlib) throw new InputError("an FST needs Node's zlib, which is not here; ask for a VCD");
  return { zlib: (bytes) => zlib.deflateSync(bytes, SETTINGS), gzip: (bytes) => zlib.gzipSync(bytes) };
}
