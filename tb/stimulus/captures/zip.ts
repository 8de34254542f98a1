/**
 * Finds a zip's members through its central directory (PKWARE APPNOTE §4.3), so that they can be unpacked in any
 * order and piece by piece. fflate's own readers either hold the whole file or go in the order of storage.
 */
import { crc32 } from 'node:zlib';
import { Inflate } from 'fflate';
import { InputError, quote } from '../../input/input-error.ts';
import { formatSize, LIMITS, limitError } from '../../input/limits.ts';
import { chunksOf, type Source } from './capture.ts';

export interface ZipMember {
  name: string;
  size: number;
  packedSize: number;
  offset: number;
  method: number;
  checksum: number;
}

const DIRECTORY_END = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
/** Idle samples pack a thousand to one, so this much unpacks to at most a megabyte. */
const PACKED_CHUNK_BYTES = 1024;

export function listZip(source: Source): ZipMember[] {
  try {
    const directory = readDirectory(source);
    const members: ZipMember[] = [];
    for (let at = 0; at < directory.byteLength && directory.getUint32(at, true) === DIRECTORY_ENTRY; ) {
      const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) =>
        directory.getUint16(at + field, true),
      );
      const name = new TextDecoder().decode(new DataView(directory.buffer, directory.byteOffset + at + 46, nameLength));
      const extra = at + 46 + nameLength;
      const wide = zip64Values(directory, extra, extra + extraLength);
      const [size, packedSize, offset] = [24, 20, 42]
        .map((field) => directory.getUint32(at + field, true))
        .map((value) => (value === IN_ZIP64_FIELD ? (wide.shift() ?? value) : value));
      const [method, checksum] = [directory.getUint16(at + 10, true), directory.getUint32(at + 16, true)];
      members.push({ name, size, packedSize, offset, method, checksum });
      at = extra + extraLength + commentLength;
    }
    return members;
  } catch (error) {
    throw error instanceof RangeError ? damaged(source, 'its directory is missing or broken') : error;
  }
}

export function* unzip(source: Source, member: ZipMember): Generator<Uint8Array> {
  let size = 0;
  let checksum = 0;
  for (const piece of unpack(source, member)) {
    size += piece.length;
    if (size > member.size) throw damaged(source, `${quote(member.name)} unpacks past the limit of its stated size`);
    if (piece.length > 0) checksum = crc32(piece, checksum);
    yield piece;
  }
  if (size < member.size || checksum !== member.checksum)
    throw damaged(source, `${quote(member.name)} fails its checksum`);
}

function* unpack(source: Source, { name, offset, packedSize, method }: ZipMember): Generator<Uint8Array> {
  if (offset + 30 + packedSize > source.size) throw damaged(source, `${quote(name)} lies beyond its end`);
  const header = view(source, offset, 30);
  const start = offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  if (method === STORED) return yield* chunksOf(source, start, start + packedSize);
  if (method !== DEFLATED) throw damaged(source, `${quote(name)} is packed by method ${method}, not by deflate`);
  const pieces: Uint8Array[] = [];
  const inflate = new Inflate((piece) => pieces.push(piece));
  for (const chunk of chunksOf(source, start, start + packedSize, PACKED_CHUNK_BYTES)) {
    try {
      inflate.push(chunk);
    } catch {
      throw damaged(source, `${quote(name)} does not unpack`);
    }
    yield* pieces.splice(0);
  }
}

/** Throws a RangeError wherever the records point outside the file. */
function readDirectory(source: Source): DataView {
  const tailStart = Math.max(0, source.size - 2 ** 17);
  const tail = view(source, tailStart, source.size - tailStart);
  let at = tail.byteLength - 22;
  while (tail.getUint32(at, true) !== DIRECTORY_END) at--;
  let [size, offset] = [tail.getUint32(at + 12, true), tail.getUint32(at + 16, true)];
  if (at >= 20 && tail.getUint32(at - 20, true) === ZIP64_LOCATOR) {
    const record = view(source, uint64(tail, at - 12), 56);
    [size, offset] = [uint64(record, 40), uint64(record, 48)];
  }
  if (size > LIMITS.headerBytes)
    throw limitError('the zip directory', formatSize(LIMITS.headerBytes), { file: source.name });
  return view(source, offset, size);
}

function zip64Values(directory: DataView, start: number, end: number): number[] {
  for (let at = start; at + 4 <= end; at += 4 + directory.getUint16(at + 2, true)) {
    if (directory.getUint16(at, true) !== 1) continue;
    const length = Math.min(3, directory.getUint16(at + 2, true) >> 3);
    return Array.from({ length }, (_, index) => uint64(directory, at + 4 + 8 * index));
  }
  return [];
}

function view(source: Source, offset: number, length: number): DataView {
  if (offset + length > source.size) throw new RangeError('beyond the end of the file');
  const bytes = source.read(offset, length);
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function uint64(bytes: DataView, at: number): number {
  return Number(bytes.getBigUint64(at, true));
}

function damaged(source: Source, how: string): InputError {
  return new InputError(`this zip file is damaged or cut short: ${how}`, { file: source.name });
}
