/** Compiled boards, as the files that the build leaves beside the command. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync, inflateSync } from 'node:zlib';
import type { Image } from '../../../sim/engine/program.ts';

export const IMAGE_FOLDER = 'boards';
/** Gives the file for each board. Boards with the same netlist share one. */
export const INDEX = 'index.json';

const base64 = ({ buffer, byteOffset, byteLength }: ArrayBufferView) =>
  Buffer.from(buffer, byteOffset, byteLength).toString('base64');
const bytesOf = (text: string) => new Uint8Array(Buffer.from(text, 'base64'));

/** Deflated JSON, with each array of numbers in base 64. Its checksum gives away any damage. */
export function packImage(image: Image): Uint8Array {
  return deflateSync(JSON.stringify(image, (_, value) => (ArrayBuffer.isView(value) ? base64(value) : value)));
}

export function unpackImage(packed: Uint8Array): Image {
  const { powerUp, rest, answers } = JSON.parse(inflateSync(packed, { chunkSize: 1 << 20 }).toString());
  for (const question in answers) answers[question].binary &&= bytesOf(answers[question].binary);
  return { powerUp: new Int32Array(bytesOf(powerUp).buffer), rest: new Int32Array(bytesOf(rest).buffer), answers };
}

/** Finds none when the command is run from its source, or a file is damaged. The board is then compiled afresh. */
export function imagesIn(folder: string): (key: string) => Image | undefined {
  const read = (file: string) => readFileSync(join(folder, IMAGE_FOLDER, file));
  return (key) => {
    try {
      const file = JSON.parse(read(INDEX).toString())[key];
      return file && unpackImage(read(file));
    } catch {
      return undefined;
    }
  };
}
