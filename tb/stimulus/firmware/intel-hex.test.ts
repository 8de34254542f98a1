import { expect, test } from 'vitest';
import { loadIntelHex } from './intel-hex.ts';

const HEX = ':040000000C94340028\n:02000400FFCF2C\n:00000001FF\n';
const load = (text) => loadIntelHex(text, 'a.hex');

test.each([
  ['as avr-objcopy writes it', HEX],
  ['in lower case, with blank lines and tabs', `\n${HEX.toLowerCase().replaceAll('\n', '\t\r\n\r\n')}`],
  ['with an EEPROM section', HEX.replace(':00000001', ':02000004008179\n:0100000055AA\n:00000001')],
])('a program loads %s', (_, text) => {
  expect([...load(text).subarray(0, 4)]).toEqual([0x940c, 0x0034, 0xcfff, 0xffff]);
});

test.each([
  [`\n${HEX.replace('2C', '2D')}`, 'a.hex:3: bad Intel HEX: Checksum failed'],
  [HEX.replace(':00000001FF\n', ''), 'a.hex:2: bad Intel HEX: No EOF record'],
  ['void setup() {}', 'a.hex:1: "void setup() {}" is not an Intel HEX record'],
  [':02800000FFCFB0\n:00000001FF', 'limit'],
  ['', 'holds no program'],
])('refusal %#', (text, message) => expect(() => load(text)).toThrow(message));
