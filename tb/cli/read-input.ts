import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { decodeText } from '../input/decode-text.ts';
import { withFile } from '../input/files/node.ts';
import { printable } from '../input/input-error.ts';
import { formatSize, LIMITS, limitError } from '../input/limits.ts';
import { hexLikeBinary } from '../stimulus/script/c-syntax.ts';
import { statusOf } from './file-identity.ts';
import { DESCRIPTOR, whenReady } from './streams.ts';

export const STANDARD_INPUT = '-';

/** All that came through pipes, which hide the names of the files behind them. */
const piped: Buffer[] = [];

/** Whether the file holds just what a pipe has brought, as after `cat FILE |`. */
export function wasPiped(file: string): boolean {
  const isSame = (bytes: Buffer) =>
    statusOf(file)?.size === BigInt(bytes.length) && bytes.equals(withFile(file, 'read', () => readFileSync(file)));
  return piped.some((bytes) => bytes.length > 0 && isSame(bytes));
}

export const nameOf = (file: string) => (file === STANDARD_INPUT ? '<stdin>' : file);

/** The text of a file or of standard input, however it was saved. */
export const readText = (file: string, limitBytes: number) => decodeText(readBytes(file, limitBytes), nameOf(file));

export function readScript(path: string) {
  const [file, text] = [nameOf(path), readText(path, LIMITS.scriptBytes)];
  for (const { line, remark } of hexLikeBinary(text, file)) {
    console.error(`oled-rtl: ${printable(file)}:${line}: ${remark}`);
  }
  return { file, text };
}

/** Reading stops as soon as the limit is passed. */
export function readBytes(file: string, limitBytes: number): Uint8Array {
  const name = nameOf(file);
  return withFile(name, 'read', () => {
    const descriptor = file === STANDARD_INPUT ? DESCRIPTOR.input : openSync(file, 'r');
    const chunks: Buffer[] = [];
    try {
      for (let total = 0; total <= limitBytes; ) {
        const chunk = readChunk(descriptor);
        if (chunk.length === 0) {
          const bytes = Buffer.concat(chunks);
          if (!fstatSync(descriptor).isFile()) piped.push(bytes);
          return bytes;
        }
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
  const count = whenReady(() => readSync(descriptor, buffer));
  return Buffer.from(buffer.subarray(0, count));
}
