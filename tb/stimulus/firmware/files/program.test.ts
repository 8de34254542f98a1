import { expect, test } from 'vitest';
import { ATMEGA2560 } from '../mcus/atmega2560.ts';
import { elfOf } from './fixtures.ts';
import { loadProgram } from './program.ts';

const HEX = ':040000000C94340028\n:02000400FFCF2C\n:00000001FF\n';
const EEP = ':0100010055A9\n:00000001FF\n';
const HALT = [0xff, 0xcf];
const load = (content, options = {}) => loadProgram(Buffer.from(content), { file: 'a.hex', ...options });

test.each([
  ['as avr-objcopy writes it', HEX],
  ['in lower case, with blank lines and tabs', `\n${HEX.toLowerCase().replaceAll('\n', '\t\r\n\r\n')}`],
  ['from ELF, with fuses', elfOf({ 0: [0x0c, 0x94, 0x34, 0], 4: HALT, 8519680: [0xff] })],
])('a program loads %s', (_, content) => {
  expect([...load(content).flash.subarray(0, 4)]).toEqual([0x940c, 0x0034, 0xcfff, 0xffff]);
});

test.each([
  ['a HEX file', HEX.replace(':00000001', ':02000004008179\n:0100010055A9\n:00000001'), undefined],
  ['an ELF file, before an .eep', elfOf({ 0: HALT, 8454145: [0x55] }), ':0100010044BA\n:00000001FF'],
  ['an .eep', HEX, EEP],
])('the EEPROM is filled from %s', (_, content, text) => {
  const { eeprom } = load(content, { eep: () => text && { text, file: 'a.eep' } });
  expect([...eeprom.subarray(0, 3)]).toEqual([0xff, 0x55, 0xff]);
});

test('the file chooses the microcontroller, and --mcu does where it cannot', () => {
  expect(load(elfOf({ 0: HALT }, 'atmega2560')).mcu.board).toBe('Mega');
  expect(load(elfOf({ 0: HALT }, 'atmega328')).mcu.board).toBe('Uno');
  expect(load(HEX).mcu.board).toBe('Uno');
  expect(load(HEX, { mcu: ATMEGA2560 }).mcu.board).toBe('Mega');
  expect(() => load(elfOf({ 0: HALT }, 'atmega328p'), { mcu: ATMEGA2560 })).toThrow('ATmega328P, but --mcu');
});

test.each([
  [`\n${HEX.replace('2C', '2D')}`, 'a.hex:3: bad Intel HEX: Checksum failed'],
  [HEX.replace(':00000001FF\n', ''), 'a.hex:2: bad Intel HEX: No EOF record'],
  ['void setup() {}', 'a.hex:1: "void setup() {}" is not an Intel HEX record'],
  [':02800000FFCFB0\n:00000001FF', "limit of the ATmega328P's flash, 32 kB"],
  ['', 'holds no program'],
  [elfOf({ 0: HALT, 8455168: [1] }), "limit of the ATmega328P's EEPROM, 1 kB"],
  [elfOf({ 0: [0x01, 0xe2, 0x0e, 0xbf, ...HALT] }), 'more RAM than the ATmega328P'],
  [elfOf({ 0: HALT }, 'attiny85'), 'built for the ATtiny85, which is not modelled'],
  [elfOf({ 0: HALT }, '', 40), 'an ARM processor'],
  [elfOf({ 0: HALT }).subarray(0, -1), 'cut short'],
])('refusal %#', (content, message) => expect(() => load(content)).toThrow(message));
