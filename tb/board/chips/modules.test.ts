import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { busOf, moduleNamed } from './modules.ts';

test('the default bus is I²C on a US2066, and else 6800-8', () => {
  expect([undefined, 'oled0010-20x4', 'rs0012-16x2'].map((name) => busOf(moduleNamed(name)))).toEqual([
    'i2c',
    '6800-8',
    '6800-8',
  ]);
});

test('a module or a bus that does not exist is refused, with what does', () => {
  expect(() => moduleNamed('nhd-0420')).toThrow(/nhd-0420cw/);
  expect(() => busOf(moduleNamed('so1602a'), 'spi')).toThrow('so1602a has no bus "spi"; it has i2c');
  expect(() => busOf(moduleNamed('oled0010-16x2'), 'i2c')).toThrow(/has no bus "i2c"/);
});

test('from power-on an SO1602A is upright and shows CGRAM; a Newhaven module is mirrored and hides it', () => {
  const [so1602a, newhaven] = ['so1602a', 'nhd-0420cw'].map((module) =>
    createBench({ module }).command(0x0c).text('Hi'),
  );
  expect(so1602a.data(0x00).frame().text[0].trimEnd()).toBe('Hi⓪');
  expect(newhaven.frame().text[0]).toBe('��'.padStart(20));
  expect(newhaven.command(0x2a, 0x06).data(0x00).frame().text[0]).toMatch(/^Hi[^⓪]/);
});
