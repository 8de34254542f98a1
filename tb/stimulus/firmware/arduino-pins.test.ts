import { expect, test } from 'vitest';
import { connectionsOf, wireHost } from '../host-wiring.ts';
import { parsePinMap } from '../pin-map.ts';
import { arduinoPins } from './arduino-pins.ts';
import { ATMEGA328P } from './mcus/atmega328p.ts';
import { ATMEGA2560 } from './mcus/atmega2560.ts';
import { nameOfPad } from './mcus/mcu.ts';

const wired = (bus, map, mcu = ATMEGA328P) =>
  Object.fromEntries(
    Array.from(wireHost(arduinoPins(mcu), bus, parsePinMap(map)), ([pin, pad]) => [pin, mcu.pins.indexOf(pad)]),
  );

test.each([
  ['i2c', '', { scl: 19, sda: 18 }],
  ['i2c', 'res=A0, SDA=d2', { res: 14, scl: 19, sda: 2 }],
  ['spi', 'cs=PB1', { cs: 9, sclk: 13, sdi: 11, sdo: 12 }],
  ['spi', 'cs=9 (PB1)', { cs: 9, sclk: 13, sdi: 11, sdo: 12 }],
  ['spi', 'cs=none', { sclk: 13, sdi: 11, sdo: 12 }],
  ['spi', 'sdi=MISO', { cs: 10, sclk: 13, sdi: 12 }],
  ['6800-4', 'rw=10', { rs: 12, rw: 10, e: 11, d4: 5, d5: 4, d6: 3, d7: 2 }],
  ['8080-4', 'wr=8,d=A3-A0', { rs: 12, rw: 8, e: 11, d4: 17, d5: 16, d6: 15, d7: 14 }],
  ['6800-8', 'd=PORTD,rs=8,e=9', { rs: 8, e: 9, d0: 0, d1: 1, d2: 2, d3: 3, d4: 4, d5: 5, d6: 6, d7: 7 }],
])('%s with "%s"', (bus, map, expected) => expect(wired(bus, map)).toEqual(expected));

test.each([
  ['6800-8', 'rs=8,e=9', 'for d0, d1, d2, d3, d4, d5, d6, d7'],
  ['6800-4', 'rs=11', 'for e'],
  ['6800-4', 'rs=7,e=7', 'rs and e are both on'],
  ['6800-4', 'd=2-9', 'has 4 data pins'],
  ['i2c', 'sclk=3', 'give --bus spi'],
  ['6800-4', 'd=none', 'for d4, d5, d6, d7'],
  ['i2c', 'scl=PA0', 'no pin "PA0"'],
  ['i2c', 'scl=4x', 'no pin "4x"'],
  ['i2c', 'scl=A6', 'no pin "A6"'],
])('%s with "%s" is refused', (bus, map, message) => expect(() => wired(bus, map)).toThrow(message));

test.each([
  ['i2c', '', 'PD0 PD1'],
  ['spi', 'res=A15', 'PK7 PB0 PB1 PB2 PB3'],
  ['6800-4', 'rs=PE2,e=41,d=30-33', 'PE2 PG0 PC7 PC6 PC5 PC4'],
  ['6800-4', 'd=PL0-PL3', 'PB6 PB5 PL0 PL1 PL2 PL3'],
])('a Mega on %s with "%s"', (bus, map, pads) => {
  const wiring = wireHost(arduinoPins(ATMEGA2560), bus, parsePinMap(map));
  expect(Object.values(connectionsOf(wiring, nameOfPad)).join(' ')).toBe(pads);
});
