/** Reads a sigrok session (`.sr`): a zip of `version`, INI `metadata` and little-endian samples. */
import { decodeChunks, joinBytes } from '../../input/decode-text.ts';
import { InputError, quote } from '../../input/input-error.ts';
import { formatSize, LIMITS, limitError } from '../../input/limits.ts';
import type { Capture, CaptureOptions, Channel, Sample, Source, Tap } from './capture.ts';
import { parseSampleRate } from './sample-rate.ts';
import { listZip, unzip, type ZipMember } from './zip.ts';

const MOST_UNIT_BYTES = 128;

export function openSigrokSession(source: Source, options: CaptureOptions): Capture {
  const where = { file: source.name };
  const members = listZip(source);
  const metadata = readMetadata(source, members);
  const parts = sampleParts(members, metadata.get('capturefile') ?? 'logic-1', where);
  const size = parts.reduce((sum, part) => sum + part.size, 0);
  if (size > LIMITS.unpackedBytes) throw limitError('the unpacked size', formatSize(LIMITS.unpackedBytes), where);

  const unitBytes = Number(metadata.get('unitsize') ?? 1);
  if (!Number.isInteger(unitBytes) || unitBytes < 1 || unitBytes > MOST_UNIT_BYTES) {
    throw new InputError(`the metadata gives a bad unitsize, ${quote(metadata.get('unitsize') ?? '')}`, where);
  }
  const rate = metadata.get('samplerate');
  const sampleHz = options.sampleHz ?? (rate && parseSampleRate(rate, where));
  if (!sampleHz) throw new InputError('the metadata gives no sample rate; give --sample-rate', where);
  const sampleNs = 1e9 / sampleHz;

  function* pieces() {
    for (const part of parts) yield* unzip(source, part);
  }
  return {
    file: source.name,
    channels: probes(metadata).filter(({ signal }) => signal < 8 * unitBytes),
    sampleNs,
    durationNs: Math.round((size / unitBytes) * sampleNs),
    samples: (taps, resting) => changes(pieces(), unitBytes, sampleNs, taps, resting),
  };
}

/** The keys of the first device. */
function readMetadata(source: Source, members: ZipMember[]): Map<string, string> {
  const where = { file: source.name };
  const member = members.find(({ name }) => name === 'metadata');
  if (!member) throw new InputError('this zip file is not a sigrok session: it holds no "metadata"', where);
  if (member.size > LIMITS.headerBytes) throw limitError('the metadata', formatSize(LIMITS.headerBytes), where);
  const text = [...decodeChunks(unzip(source, member), source.name)].join('').normalize('NFC');
  const device = text.split(/^\[device \d+\]/im)[1] ?? '';
  const pairs = Array.from(device.matchAll(/^([^=\n]*)=(.*)$/gm));
  return new Map(pairs.map(([, key, value]) => [key.trim().toLowerCase(), value.trim()]));
}

/** Version 1 has one member, `logic-1`; version 2 has `logic-1-1`, `logic-1-2` and so on, stored in any order. */
function sampleParts(members: ZipMember[], stem: string, where: InputError['where']): ZipMember[] {
  const byName = new Map(members.map((member) => [member.name, member]));
  const numbered = members.filter(({ name }) => name.startsWith(`${stem}-`));
  const names = numbered.length > 0 ? numbered.map((_, index) => `${stem}-${index + 1}`) : [stem];
  return names.map((name) => {
    const part = byName.get(name);
    if (!part) throw new InputError(`the session lacks the logic samples ${quote(name)}`, where);
    return part;
  });
}

function probes(metadata: Map<string, string>): Channel[] {
  return [...metadata].flatMap(([key, name]) => {
    const number = /^probe([1-9]\d*)$/.exec(key)?.[1];
    return number ? [{ name, scope: [], signal: Number(number) - 1 }] : [];
  });
}

function* changes(
  pieces: Iterable<Uint8Array>,
  unitBytes: number,
  sampleNs: number,
  taps: Tap[],
  resting: number,
): Generator<Sample> {
  let count = 0;
  let reported: number | undefined;
  let leftOver: Uint8Array = new Uint8Array();
  for (const piece of pieces) {
    const bytes = joinBytes(leftOver, piece);
    const end = bytes.length - (bytes.length % unitBytes);
    for (let at = 0; at < end; at = nextChange(bytes, at, unitBytes)) {
      let levels = resting;
      for (const { signal, pin } of taps) {
        levels = (bytes[at + (signal >> 3)] >> (signal & 7)) & 1 ? levels | pin : levels & ~pin;
      }
      if (levels !== reported) yield { timeNs: Math.round((count + at / unitBytes) * sampleNs), levels };
      reported = levels;
    }
    count += end / unitBytes;
    leftOver = bytes.slice(end);
  }
  if (reported !== undefined) yield { timeNs: Math.round(count * sampleNs), levels: reported };
}

/** The offset of the next sample that differs from the one at `start`. Nearly all of a capture's time goes here. */
function nextChange(bytes: Uint8Array, start: number, unitBytes: number): number {
  let at = start + unitBytes;
  while (at < bytes.length && bytes[at] === bytes[at - unitBytes]) at++;
  return at - (at % unitBytes);
}
