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
  ['a.csv', 'Id,Time[ns],0:SPI: MOSI data\n1,20.00,1F\n2,90.00,0C\n', /DSView's protocol decoder.* Export/],
  [
    'b.csv',
    'Id,Time[ns],0:I2C: Bits,0:I2C: Data,1:UART: RX\n1,20.00,,Start,\n2,90.00,,Stop,\n',
    /DSView's protocol decoder/,
  ],
  ['c.csv', 'No,Time [us],Event\n1,5,START\n2,9,Write 3C\n', /decoder's table, .*"START".* raw levels/],
  [
    'd.csv',
    'X,CH1,CH2,Start,Increment\nSequence,Volt,Volt,0,1e-6\n0,3.2e+00,4e-02\n1,3.2e+00,8e-02\n',
    /volts.* export/,
  ],
  ['e.csv', 'Model;X1\nTIME;SCL;SDA\n0;3,28;0,04\n1e-6;3,31;-0,02\n', /analog volts, such as "0,04"/],
])('%s is named, with the way to export it', (name, content, message) => {
  expect(() => open(name, content)).toThrow(message);
});

test('volts and words may stand beside the levels', () => {
  expect(open('a.csv', 'Time [s],A,B,VDD,Note\n0,1,1,3.29,idle\n').channels).toHaveLength(4);
});

test('a file that can be read is, whatever its name', () => {
  expect(open('a.logicdata', 'Time [s],A,B\n0,1,1\n').channels).toHaveLength(2);
});
