// Numbers as text, many characters a store. Each writer returns where the text ends, and may scribble seven bytes on.

/** Texts of up to eight ASCII characters, each as the number that has their bytes. */
export function packed(texts: string[]): Float64Array {
  const bytes = new TextEncoder().encode(texts.map((text) => text.padEnd(8)).join(''));
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  return Float64Array.from(texts, (_, at) => view.getFloat64(8 * at, true));
}

const [HASH, NEWLINE] = [0x23, 0x0a];
const ZEROS = 0x30303030;
const BYTES = packed(Array.from({ length: 256 }, (_, byte) => byte.toString(2).padStart(8, '0')));
const PAIRS = Int32Array.from({ length: 100 }, (_, pair) => Math.floor(pair / 10) | ((pair % 10) << 8));

/** The low `count` bits of a word, from the top. */
export function putBits(view: DataView, start: number, word: number, count: number): number {
  const bits = word << (32 - count);
  view.setFloat64(start, BYTES[bits >>> 24], true);
  for (let done = 8; done < count; done += 8) view.setFloat64(start + done, BYTES[(bits << done) >>> 24], true);
  return start + count;
}

/** `#1234` and the end of the line. It takes the clock, since a large number would be allocated to be passed. */
export function putTime(view: DataView, start: number, { timeNs }: { readonly timeNs: number }): number {
  view.setUint8(start, HASH);
  // Two halves of eight digits keep the arithmetic in 32 bits.
  const high = Math.floor(timeNs / 1e8) | 0;
  const low = (timeNs - high * 1e8) | 0;
  let at = putLeading(view, start + 1, high > 0 ? high : low);
  if (high > 0) {
    const upper = (low / 10_000) | 0;
    view.setInt32(at, fourDigits(upper), true);
    view.setInt32(at + 4, fourDigits((low - upper * 10_000) | 0), true);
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
  // A hundredth, without a division: exact below 43,699.
  const upper = Math.imul(value, 5243) >> 19;
  return ZEROS | PAIRS[upper] | (PAIRS[value - upper * 100] << 16);
}
