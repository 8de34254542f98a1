import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { SerialPort } from './serial-port.ts';

const send = (port, bits) => bits.match(/\d/g).map((bit) => port.step({ sid: Number(bit) }));

test('F8 50 40 is command 2Ah, executed at the sixteenth clock after the start byte', () => {
  const port = testbench(SerialPort);
  const waves = port.draw('sid state write', () => send(port, '11111000 0101 0000 0100 0000'));
  expect(waves).toMatchInlineSnapshot(`
    "
    sid   ‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾________________‾‾‾‾____‾‾‾‾____________________‾‾‾‾________________________
    state |HUNT               |RW |DC |END|WRITE
    write ____________________________________________________________________________________________‾‾‾‾
    "
  `);
  expect(port.outputs).toMatchObject({ rs: 0, data: 0x2a });
});

test('a read takes eight clocks a byte, D0 first, with no padding', () => {
  const port = testbench(SerialPort, { read_data: 0b0000_1101 });
  send(port, '11111110');
  const waves = port.draw('rs sod_oe sod read', () => send(port, '00000000 00000000'));
  expect(waves).toMatchInlineSnapshot(`
    "
    rs     ‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾
    sod_oe ‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾
    sod    ‾_‾‾____‾_‾‾____
    read   _______‾_______‾
    "
  `);
});

test('the count of ones rests during R/W and D/C, so FEh and FFh are no restart', () => {
  const port = testbench(SerialPort);
  send(port, '11111 011 1111 0000 1111 000');
  expect(port.outputs).toMatchObject({ write: 1, rs: 1, data: 0xff });
});
