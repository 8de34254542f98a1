import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { i2cBusAdapter } from './i2c-bus.ts';

const ADDRESS = 0x3c;

function setUp(now = () => 0) {
  const bench = createBench({ module: 'so1602a' });
  return { bench, i2c: i2cBusAdapter(bench, { now }) };
}

test('the synchronous calls write and read', () => {
  const { bench, i2c } = setUp();
  const bus = i2c.openSync(1);
  bus.writeByteSync(ADDRESS, 0x00, 0x0c);
  expect(bus.writeI2cBlockSync(ADDRESS, 0x40, 3, Buffer.from('Pi 4'))).toBe(3);
  bus.writeWordSync(ADDRESS, 0x40, 0x2135);
  expect(bench.frame().text[0].trim()).toBe('Pi 5!');
  expect(bus.readWordSync(ADDRESS, 0x00)).toBe(0x2105);

  bus.i2cWriteSync(ADDRESS, 2, Buffer.of(0x00, 0x80));
  const buffer = Buffer.alloc(3);
  bus.readI2cBlockSync(ADDRESS, 0x40, 3, buffer);
  expect(`${buffer.subarray(1)}`).toBe('Pi');
});

test('callbacks and promises get the results in the shapes of i2c-bus', async () => {
  const { i2c } = setUp();
  const buffer = Buffer.of(0x00, 0x85);
  const bus = i2c.open(1, () => {});
  const results = await new Promise((resolve) => bus.i2cWrite(ADDRESS, 2, buffer, (...results) => resolve(results)));
  expect(results).toEqual([null, 2, buffer]);
  expect((await promisify(bus.receiveByte)(ADDRESS)) & 0x7f).toBe(0x05);
  expect(await (await i2c.openPromisified(1)).i2cRead(ADDRESS, 1, buffer)).toEqual({ bytesRead: 1, buffer });
});

test('an address that nobody has is a remote I/O error, and a scan finds the chip', async () => {
  const bus = setUp().i2c.openSync(1);
  const error = expect.objectContaining({ code: 'EREMOTEIO' });
  expect(() => bus.sendByteSync(0x27, 0)).toThrow(error);
  await expect(promisify(bus.readByte)(0x27, 0)).rejects.toEqual(error);
  await expect(bus.promisifiedBus().writeByte(0x27, 0, 0)).rejects.toEqual(error);
  expect(bus.scanSync()).toEqual([ADDRESS]);
});

test("the driver's pauses reach the chip", () => {
  let ms = 0;
  const bus = setUp(() => ms).i2c.openSync(1);
  const busyFlagAfter = (pause) => {
    bus.writeByteSync(ADDRESS, 0x00, 0x01);
    ms += pause;
    return bus.readByteSync(ADDRESS, 0x00) >> 7;
  };
  expect([1, 2].map(busyFlagAfter)).toEqual([1, 0]);
});
