import { closeSync, openSync, readSync } from 'node:fs';
import { decodeText } from '../input/decode-text.ts';
import { withFile } from '../input/files/node.ts';
import { formatSize, LIMITS, limitError } from '../input/limits.ts';

export const STANDARD_INPUT = '-';

export const nameOf = (file: string) => (file === STANDARD_INPUT ? '<stdin>' : file);

/** The text of a file or of standard input, however it was saved. */
export const readText = (file: string, limitBytes: number) => decodeText(readBytes(file, limitBytes), nameOf(file));

export const readScript = (file: string) => ({ file: nameOf(file), text: readText(file, LIMITS.scriptBytes) });

/** Reading stops as soon as the limit is passed. */
export function readBytes(file: string, limitBytes: number): Uint8Array {
  const name = nameOf(file);
  return withFile(name, 'read', () => {
    const descriptor = file === STANDARD_INPUT ? 0 : openSync(file, 'r');
    const chunks: Buffer[] = [];
    try {
      for (let total = 0; total <= limitBytes; ) {
        const chunk = readChunk(descriptor);
        if (chunk.length === 0) return Buffer.concat(chunks);
        chunks.push(chunk);
        total += chunk.length;
      }
    } finally {
      if (file !== STANDARD_INPUT) closeSync(descriptor);
    }
    throw limitError('its size', formatSize(limitBytes), { file: name });
  });
}

function readChunk(descriptor: number): Buffer {
  const buffer = Buffer.allocUnsafe(1 << 16);
  for (;;) {
    try {
      return Buffer.from(buffer.subarray(0, readSync(descriptor, buffer)));
    } catch (error) {
      // A pipe or a terminal that does not block has nothing yet.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}
