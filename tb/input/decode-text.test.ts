import { expect, test } from 'vitest';
import { decodeChunks, decodeText } from './decode-text.ts';

const TEXT = 'text "Grüße €5 „Fuß“"\nwait 1,5 µs\n';
const utf16le = (text) => Buffer.from(text, 'utf16le');
const windows1252 = (text) =>
  Buffer.from(text.replaceAll('€', '\x80').replaceAll('„', '\x84').replaceAll('“', '\x93'), 'latin1');

const SAVED_AS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a BOM': (text) => Buffer.from(`\ufeff${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'UTF-16LE with a BOM': (text) => utf16le(`\ufeff${text}`),
  'UTF-16BE with a BOM': (text) => utf16le(`\ufeff${text}`).swap16(),
  'UTF-16LE': utf16le,
  'UTF-16BE': (text) => utf16le(text).swap16(),
  'Windows-1252': windows1252,
};

test.each(Object.entries(SAVED_AS))('%s gives the same text, whole or a byte at a time', (_, save) => {
  expect(decodeText(save(TEXT))).toBe(TEXT);
  const bytes = Array.from(save(TEXT.repeat(40)), (byte) => Uint8Array.of(byte));
  expect([...decodeChunks(bytes)].join('')).toBe(TEXT.repeat(40));
});

test('decomposed accents are composed', () => {
  expect(decodeText(Buffer.from(TEXT.normalize('NFD')))).toBe(TEXT);
});

test('an empty file is empty text', () => {
  expect(decodeText(new Uint8Array())).toBe('');
});

test.each([
  ['a PNG', [0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13], 'a.oled: this is a binary file'],
  ['UTF-32', [0xff, 0xfe, 0, 0, 0x41, 0, 0, 0], 'UTF-32'],
  ['half a UTF-16 character', [0xff, 0xfe, 0x41, 0, 0x42], 'UTF-16LE text but is damaged'],
  ['Windows-1252 after a UTF-8 mark', [0xef, 0xbb, 0xbf, 0xfc, 0x41], 'UTF-8 text but is damaged'],
])('%s is refused', (_, bytes, message) => {
  expect(() => decodeText(Uint8Array.from(bytes), 'a.oled')).toThrow(message);
});
