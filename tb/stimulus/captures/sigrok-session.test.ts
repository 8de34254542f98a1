import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { captureOf, changesOf, sessionOf } from './capture-fixtures.ts';

const DEVICE = 'samplerate=1 MHz\nprobe1=A\nprobe2=B\nunitsize=1';
const bytes = (...values) => Uint8Array.from(values);

test('version 1 has one member, and spaces in its metadata', () => {
  const session = sessionOf('samplerate = 200 kHz\nprobe1 = A\n trigger1 = 0', { 'logic-1': bytes(0, 0, 1) });
  expect(changesOf(session)).toBe('0:0 10000:1 15000:1');
});

test('members are played in numeric order, however they are stored', () => {
  const members = Array.from({ length: 11 }, (_, index) => [`logic-1-${index + 1}`, bytes(index === 9 ? 3 : 0)]);
  expect(changesOf(sessionOf(DEVICE, Object.fromEntries(members.sort())))).toBe('0:0 9000:3 10000:0 11000:0');
});

test('a wide sample is little-endian, and may straddle two members', () => {
  const members = { 'logic-1-1': bytes(0, 0, 4, 0, 1), 'logic-1-2': [bytes(2, 1, 2), { level: 0 }] };
  expect(changesOf(sessionOf('samplerate=24000000\nprobe1=A\nprobe10=B\nunitsize=2', members))).toBe('0:0 83:3 167:3');
});

/** Overwrites a 32-bit field in the directory entry of the last member. */
function withField(offset, value) {
  const session = Buffer.from(
    sessionOf(DEVICE, { 'logic-1-1': new Uint8Array(4000), 'logic-1-2': new Uint8Array(4000) }),
  );
  session.writeUInt32LE(value, session.lastIndexOf('PK\x01\x02') + offset);
  return session;
}

test('a bomb is refused before anything is unpacked', () => {
  expect(() => captureOf(withField(24, 2 ** 32 - 2))).toThrow('the unpacked size is over the limit');
});

test.each([
  [withField(24, 10), 'past the limit of its stated size'],
  [withField(16, 1), 'fails its checksum'],
  [sessionOf(DEVICE, { 'logic-1-1': bytes(0) }).subarray(0, 200), 'damaged or cut short'],
  [sessionOf(DEVICE, { 'logic-1-1': bytes(0), 'logic-1-3': bytes(0) }), 'lacks the logic samples "logic-1-2"'],
  [sessionOf('probe1=A', { 'logic-1': bytes(0) }), 'no sample rate'],
  [sessionOf('samplerate=0 Hz', { 'logic-1': bytes(0) }), 'bad sample rate'],
  [sessionOf('unitsize=0', { 'logic-1': bytes(0) }), 'bad unitsize'],
  [zipSync({ 'meta.json': strToU8('{}') }), 'Saleae session'],
])('refusal %#', (session, message) => expect(() => changesOf(session)).toThrow(message));
