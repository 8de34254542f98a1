import { expect, test } from 'vitest';
import { formatTime, parseFrequency, parseTime } from './quantities.ts';

test.each([
  '1.5ms',
  '1.5 ms',
  '1,5ms',
  '1.5\tMS',
  '1500us',
  '1500 µs',
  '1500μs',
  '1500ΜS',
  '.0015s',
  '15e5ns',
  '0,0015 s',
])('%s is a millisecond and a half', (text) => expect(parseTime(text)).toBe(1_500_000));

test('times are whole nanoseconds', () => {
  expect(['0', '0.0016us', '1.1s', '0,500us', '20min'].map(parseTime)).toEqual([0, 2, 1.1e9, 500, 1200e9]);
});

test.each([
  ['1,500ms', 'ambiguous; write 1.500 or 1500'],
  ['15', 'has no unit'],
  ['15 kg', 'unknown unit'],
  ['-1ms', 'is not a time'],
  ['1.000,5ms', 'is not a time'],
  ['', 'is not a time'],
  ['1e400s', 'limit'],
])('the time "%s" is refused', (text, cause) => expect(() => parseTime(text)).toThrow(cause));

test('frequencies', () => {
  expect(['400kHz', '0,4 mhz', '1.1 KHZ', '50Hz'].map(parseFrequency)).toEqual([400_000, 400_000, 1100, 50]);
  expect(() => parseFrequency('0Hz')).toThrow('above zero');
  expect(() => parseFrequency('400')).toThrow('no unit');
});

test('a time is written in the largest unit that it fills', () => {
  expect([0, 999, 1500, 1_520_000, 600e9].map(formatTime)).toEqual(['0 ns', '999 ns', '1.5 µs', '1.52 ms', '600 s']);
});
