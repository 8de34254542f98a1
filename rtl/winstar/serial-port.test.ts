import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { SerialPort } from './serial-port.ts';

const send = (port, bits) => bits.match(/\d/g).map((bit) => port.step({ sdi: Number(bit) }));

function written(port, bits) {
  const clocks = port.sample(
    () => port.outputs,
    () => send(port, bits),
  );
  return clocks.filter(({ write }) => write).map(({ rs, data }) => [rs, data]);
}

test('after RS=1 bytes follow at eight clocks each, D7 first', () => {
  expect(written(testbench(SerialPort), '10 01000001 11000010 0100')).toEqual([
    [1, 0x41],
    [1, 0xc2],
  ]);
});

test('whatever follows a command is dropped', () => {
  expect(written(testbench(SerialPort), '00 00111000 00 00001100 00000000')).toEqual([[0, 0x38]]);
});

test('a read turns round for eight clocks, then gives bytes with D7 first', () => {
  const port = testbench(SerialPort, { read_data: 0b1101_0000 });
  send(port, '11');
  const waves = port.draw('sdo_oe read', () => send(port, '0'.repeat(24)));
  expect(waves).toMatchInlineSnapshot(`
    "
    sdo_oe ________‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾
    read   _______________‾_______‾
    "
  `);
  expect(port.levels('sdo', () => port.tick(8)).join('')).toBe('11010000');
});
