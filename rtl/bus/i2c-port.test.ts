import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { I2cPort } from './i2c-port.ts';

function started(inputs) {
  const port = testbench(I2cPort, { scl: 1, clk: 1, sda: 1, address: 0x3c, ...inputs });
  port.set({ sda: 0 }).set({ scl: 0, clk: 0 });
  /** SCL stays low at its own pin, so no bit is taken for a condition. The ninth bit is the host's acknowledge. */
  const send = (byte, ninth = 1) => {
    for (const bit of byte.toString(2).padStart(8, '0') + ninth) port.step({ sda: Number(bit) });
  };
  return { port, send };
}

test('each byte of a write is acknowledged, and the payload is handed over at its ninth clock', () => {
  const { port, send } = started();
  const waves = port.draw('sda pull_sda rs write', () => [0x78, 0x40, 0xa5].map((byte) => send(byte)));
  expect(waves).toMatchInlineSnapshot(`
    "
    sda      _‾‾‾‾___‾_‾______‾‾_‾__‾_‾‾
    pull_sda ________‾________‾________‾
    rs       __________________‾‾‾‾‾‾‾‾‾
    write    __________________________‾
    "
  `);
  expect(port.get('data')).toBe(0xa5);
});

test('a read comes top bit first, until the host does not acknowledge', () => {
  const { port, send } = started({ read_data: 0b1100_1010 });
  send(0x79);
  const waves = port.draw('sda pull_sda state read', () => [0, 1, 1].map((ninth) => send(0xff, ninth)));
  expect(waves).toMatchInlineSnapshot(`
    "
    sda      ‾‾‾‾‾‾‾‾_‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾
    pull_sda __‾‾_‾_‾___‾‾_‾_‾__________
    state    |READ             |IDLE
    read     ________‾________‾_________
    "
  `);
});

test('a frame for another address is left alone', () => {
  const { port, send } = started();
  const answers = port.sample(
    () => port.get('pull_sda') + port.get('write'),
    () => [0x7a, 0x78, 0x40, 0x41].map((byte) => send(byte)),
  );
  expect(answers).toEqual(Array(36).fill(0));
});
