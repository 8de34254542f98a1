import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { openCapture } from './open-capture.ts';

const open = (name, content) => {
  const bytes = Buffer.from(content);
  return openCapture({ name, size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) });
};
const zipOf = (...names) => zipSync(Object.fromEntries(names.map((name) => [name, new Uint8Array(9)])));

test.each([
  ['a.bin', '\x7f\x01\nData save2\x01\0\0', /Saleae Logic 1 .* Export Data/],
  ['a.LOGICDATA', '\0\x01\x02', /Saleae Logic 1 .* Export Data/],
  ['a.zip', zipOf('header', 'session', 'L-0/0'), /DSView .* Export/],
  ['a.dsl', zipOf('other'), /DSView .* Export/],
  ['a.sr', zipOf('digital-0.bin', 'meta.json'), /Saleae session .* Export Raw Data/],
  ['digital_0.bin', '<SALEAE>\0\0\0\0', /binary export; .* CSV/],
])('%s is named, with the way to export it', (name, content, message) => {
  expect(() => open(name, content)).toThrow(message);
});

test('a file that can be read is, whatever its name', () => {
  expect(open('a.logicdata', 'Time [s],A,B\n0,1,1\n').channels).toHaveLength(2);
});
