import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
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
  expect(bus.writeI2cBlockSync(ADDRESS, 0x40, 3, Buffer.from('Pi 4')).writeWordSync(ADDRESS, 0x40, 0x2135)).toBe(bus);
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

test.each([
  ['writeByte', [ADDRESS, 0x40, 0x141], 'Invalid byte 321'],
  ['writeByte', [ADDRESS, 0x40, 'A'], 'Invalid byte A'],
  ['writeWord', [ADDRESS, 0x40, 0x10000], 'Invalid word 65536'],
  ['readByte', [ADDRESS, -1], 'Invalid I2C command -1'],
  ['sendByte', [0xbc, 0], 'Invalid I2C address 188'],
  ['i2cWrite', [ADDRESS, 2, [0x40, 0x41]], 'Invalid buffer 64,65'],
  ['i2cWrite', [ADDRESS, 3, Buffer.of(0x40, 0x41)], 'Buffer must contain at least 3 bytes'],
  ['writeI2cBlock', [ADDRESS, 0x40, 33, Buffer.alloc(33)], 'Invalid buffer length 33'],
])('%s refuses %j in every style, and sends nothing', async (name, args, message) => {
  const { bench, i2c } = setUp();
  const bus = i2c.openSync(1);
  expect(() => bus[`${name}Sync`](...args)).toThrow(message);
  expect(() => bus[name](...args, () => {})).toThrow(message);
  await expect(bus.promisifiedBus()[name](...args)).rejects.toThrow(message);
  expect(bench.timeNs).toBe(0);
});

test('a call with no callback, and a bus with no number, are refused', () => {
  const { bench, i2c } = setUp();
  expect(() => i2c.openSync(1).writeByte(ADDRESS, 0x40, 0x41)).toThrow('Invalid callback undefined');
  expect(() => i2c.open(1)).toThrow('Invalid callback undefined');
  expect(() => i2c.openSync('/dev/i2c-1')).toThrow('Invalid I2C bus number');
  expect(bench.timeNs).toBe(0);
});

test('a scan takes no address, one, or a range, and the bus tells what it can do', async () => {
  const bus = setUp().i2c.openSync(1);
  expect([bus.scanSync(0x03), bus.scanSync(ADDRESS), bus.scanSync(0x30, 0x3b)]).toEqual([[], [ADDRESS], []]);
  expect(await promisify(bus.scan)(ADDRESS)).toEqual([ADDRESS]);
  expect(await bus.promisifiedBus().i2cFuncs()).toMatchObject({ i2c: true, smbusWriteI2cBlock: true });
});

test("a loop of awaited calls lets the driver's timers run", async () => {
  const bus = await setUp().i2c.openPromisified(1);
  let hasRung = false;
  setTimeout(() => {
    hasRung = true;
  });
  for (let call = 0; call < 10_000 && !hasRung; call++) await bus.receiveByte(ADDRESS);
  expect(hasRung).toBe(true);
});

test('calls complete under fake timers', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  expect(await (await setUp().i2c.openPromisified(1)).receiveByte(ADDRESS)).toBe(0);
});

test('a backpack is reached like any other target', () => {
  const bus = i2cBusAdapter(createBench({ module: 'oled0010-16x2', backpack: 0x27 })).openSync(1);
  expect(bus.scanSync(0x20, 0x3f)).toEqual([0x27]);
});

test.each([0, 30, 499])(
  'a driver that takes %i ms to load makes its first call after the wait at power-on',
  (loadMs) => {
    const bench = createBench({ module: 'rs0012-16x2', bus: 'i2c' });
    const clock = vi.fn().mockReturnValueOnce(0).mockReturnValue(loadMs);
    const sda = bench.changes('pins.sda');
    i2cBusAdapter(bench, { now: clock }).openSync(1).writeByteSync(ADDRESS, 0x00, 0x38);
    expect(Math.round(sda[0].timeNs / 1e6)).toBe(500);
  },
);
