import { InputError } from './input-error.ts';

/** How much of a file is looked at to tell UTF-16 from the rest. */
const HEAD_BYTES = 512;

/** Windows-1252 at 80h..9Fh; the rest is Latin-1. Some releases of Node decode all of it as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

type Decoder = (bytes: Uint8Array, more: boolean) => string;

/**
 * The text of a file, however it was saved: UTF-8, UTF-16 (with or without a byte-order mark) or Windows-1252.
 * Every line ends in `\n`, and accents are composed (NFC).
 */
export function decodeText(bytes: Uint8Array, file?: string): string {
  return [...decodeChunks([bytes], file)].join('').normalize('NFC');
}

/** `decodeText` for a file that comes in pieces. Accents are left as they are. */
export function* decodeChunks(chunks: Iterable<Uint8Array>, file?: string): Generator<string> {
  let decode: Decoder | undefined;
  let afterReturn = false;
  for (const [bytes, more] of withWholeHead(chunks)) {
    decode ??= chooseDecoder(bytes, file);
    const text = decode(bytes, more);
    if (text === '') continue;
    if (text.includes('\0')) throw new InputError('this is a binary file, not text', { file });
    const fresh = afterReturn && text.startsWith('\n') ? text.slice(1) : text;
    afterReturn = text.endsWith('\r');
    yield fresh.includes('\r') ? fresh.replace(/\r\n?/g, '\n') : fresh;
  }
}

/** The chunks, each with whether more may follow. The first is long enough to tell the encoding by. */
function* withWholeHead(chunks: Iterable<Uint8Array>): Generator<[Uint8Array, boolean]> {
  let head: Uint8Array | undefined = new Uint8Array();
  for (const chunk of chunks) {
    const bytes: Uint8Array = head ? joinBytes(head, chunk) : chunk;
    head = head && bytes.length < HEAD_BYTES ? bytes : undefined;
    if (!head) yield [bytes, true];
  }
  yield [head ?? new Uint8Array(), false];
}

function chooseDecoder(head: Uint8Array, file?: string): Decoder {
  const startsWith = (...mark: number[]) => mark.every((byte, index) => head[index] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) {
    throw new InputError('this file is UTF-32; save it as UTF-8', { file });
  }
  if (startsWith(0xef, 0xbb, 0xbf)) return strictDecoder('utf-8', file);
  if (startsWith(0xff, 0xfe) || mostlyZeroAt(1, head)) return strictDecoder('utf-16le', file);
  if (startsWith(0xfe, 0xff) || mostlyZeroAt(0, head)) return strictDecoder('utf-16be', file);
  return utf8OrWindows1252();
}

/** In UTF-16, the high byte of every ASCII character is zero, and the low byte of few characters is. */
function mostlyZeroAt(parity: number, bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, HEAD_BYTES);
  const zeros = (at: number) => head.filter((byte, index) => byte === 0 && index % 2 === at).length;
  return zeros(parity) > head.length / 16 + 2 * zeros(1 - parity);
}

function strictDecoder(encoding: string, file?: string): Decoder {
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (bytes, more) => {
    try {
      return decoder.decode(bytes, { stream: more });
    } catch {
      throw new InputError(`this file starts as ${encoding.toUpperCase()} text but is damaged or binary`, { file });
    }
  };
}

/** UTF-8, until a chunk proves that it is not. */
function utf8OrWindows1252(): Decoder {
  const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  let isUtf8 = true;
  let held: Uint8Array = new Uint8Array();
  return (chunk, more) => {
    const bytes = joinBytes(held, chunk);
    const end = more ? lastCharacterStart(bytes) : bytes.length;
    held = bytes.slice(end);
    try {
      if (isUtf8) return utf8.decode(bytes.subarray(0, end));
    } catch {
      isUtf8 = false;
    }
    return decodeWindows1252(bytes.subarray(0, end));
  };
}

export function decodeWindows1252(bytes: Uint8Array): string {
  const latin1 = new TextDecoder('latin1').decode(bytes);
  return latin1.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
}

/** Where a UTF-8 sequence starts that may run on into the next chunk; the length if there is none. */
function lastCharacterStart(bytes: Uint8Array): number {
  for (let index = bytes.length - 1; index >= bytes.length - 3 && bytes[index] >= 0x80; index--) {
    if (bytes[index] >= 0xc0) return index;
  }
  return bytes.length;
}

export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}
