// Numbers as text, four characters a store. Each writer returns where the text ends, and may scribble three bytes on.

/** Up to four ASCII characters as one little-endian word. */
export function packed(text: string): number {
  return [...text].reduce((word, character, at) => word | (character.charCodeAt(0) << (8 * at)), 0);
}

const ZEROS = packed('0000');
const [HASH, NEWLINE] = [...'#\n'].map(packed);
const NIBBLES = Int32Array.from({ length: 16 }, (_, nibble) => packed(nibble.toString(2).padStart(4, '0')));
const PAIRS = Int32Array.from({ length: 100 }, (_, pair) => Math.floor(pair / 10) | ((pair % 10) << 8));

/** The low `count` bits of a word, from the top. */
export function putBits(view: DataView, start: number, word: number, count: number): number {
  const end = start + count;
  for (let at = start, bits = word << (32 - count); at < end; at += 4, bits <<= 4) {
    view.setInt32(at, NIBBLES[bits >>> 28], true);
  }
  return end;
}

/** `#1234` and the end of the line. */
export function putTime(view: DataView, start: number, timeNs: number): number {
  view.setUint8(start, HASH);
  // Two halves of eight digits keep the arithmetic in 32 bits.
  const high = Math.floor(timeNs / 1e8) | 0;
  const low = (timeNs - high * 1e8) | 0;
  let at = putLeading(view, start + 1, high > 0 ? high : low);
  if (high > 0) {
    view.setInt32(at, fourDigits((low / 1e4) | 0), true);
    view.setInt32(at + 4, fourDigits(low % 1e4), true);
    at += 8;
  }
  view.setUint8(at, NEWLINE);
  return at + 1;
}

function putLeading(view: DataView, start: number, value: number): number {
  if (value >= 1e4) {
    const at = putLeading(view, start, (value / 1e4) | 0);
    view.setInt32(at, fourDigits(value % 1e4), true);
    return at + 4;
  }
  const digits = value < 10 ? 1 : value < 100 ? 2 : value < 1000 ? 3 : 4;
  view.setInt32(start, fourDigits(value) >> (32 - 8 * digits), true);
  return start + digits;
}

function fourDigits(value: number): number {
  return ZEROS | PAIRS[(value / 100) | 0] | (PAIRS[value % 100] << 16);
}
