/** Compiled boards, as the files that the build leaves beside the command. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Image } from '../../../sim/engine/program.ts';

export const IMAGE_FOLDER = 'boards';
/** Gives the file for each board. Boards with the same netlist share one. */
export const INDEX = 'index.json';

export function imageText(image: Image): string {
  return JSON.stringify(image, (_, value) => {
    if (!ArrayBuffer.isView(value)) return value;
    const bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('base64');
    return value instanceof Int32Array ? { words: bytes } : { bytes };
  });
}

export function parseImage(text: string): Image {
  return JSON.parse(text, (_, value) => {
    const packed = value?.words ?? value?.bytes;
    if (typeof packed !== 'string') return value;
    const bytes = new Uint8Array(Buffer.from(packed, 'base64'));
    return value.words === undefined ? bytes : new Int32Array(bytes.buffer);
  });
}

/** Finds none when the command is run from its source. */
export function imagesIn(folder: string): (key: string) => Image | undefined {
  const read = (file: string) => readFileSync(join(folder, IMAGE_FOLDER, file), 'utf8');
  return (key) => {
    try {
      const file = JSON.parse(read(INDEX))[key];
      return file && parseImage(read(file));
    } catch {
      return undefined;
    }
  };
}
