import { expect, test } from 'vitest';
import { createBench } from './bench.ts';

test('an I²C transfer reads after a repeated START, and stops at an address that nobody has', () => {
  const oled = createBench({ module: 'so1602a' }).command(0x85).wait('1ms');
  const status = [
    { address: 0x3c, write: [0x00] },
    { address: 0x3c, read: 2 },
  ];
  expect(oled.i2cTransfer(...status)).toEqual({ acknowledged: true, read: [0x05, 0x21] });
  expect(oled.i2cTransfer({ address: 0x3d, read: 1 }, ...status)).toEqual({ acknowledged: false, read: [] });
  expect(oled.i2cTransfer({ address: 0x3c, read: 0 })).toEqual({ acknowledged: true, read: [] });
  expect([oled.pin('scl'), oled.pin('sda')]).toEqual([1, 1]);
});

test.each([0, 3])('SPI mode %i writes and reads, low bit first and over two calls', (mode) => {
  const oled = createBench({ bus: 'spi' });
  const format = { mode, lowBitFirst: true, clockHz: 500e3 };
  oled.spiTransfer([0x1f], { ...format, select: 'keep' });
  oled.spiTransfer([0x05, 0x08], format);
  expect(oled.wait('1ms').spiTransfer([0x3f, 0x00], format)[1]).toBe(0x05);
  expect(oled.diagnostics.all).toEqual([]);
});

test('words may have ten bits, and mode 1 gives the chip each bit too late', () => {
  const addressAfter = (mode) => {
    const oled = createBench({ module: 'oled0010-16x2', bus: 'spi' }).wait('500ms');
    oled.spiTransfer([0x085], { mode, wordBits: 10 });
    return oled.readStatus()[0];
  };
  expect(addressAfter(3)).toBe(0x05);
  expect(addressAfter(1)).not.toBe(0x05);
});

test('a faulty transfer is refused before a pin moves', () => {
  const [i2c, spi] = [createBench(), createBench({ bus: 'spi' })];
  expect(() => i2c.i2cTransfer({ address: 0x3c, write: [0] }, { address: 0x3c })).toThrow('either write or read');
  expect(() => spi.spiTransfer([1, 256])).toThrow('256 is not a word of 8 bits');
  expect(() => spi.spiTransfer([1], { mode: 4 })).toThrow('SPI mode');
  expect([i2c.timeNs, spi.timeNs]).toEqual([0, 0]);
});
