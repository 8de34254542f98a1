import { expect, test } from 'vitest';
import { parsePinMap } from '../pin-map.ts';
import { wireUno } from './uno-pins.ts';

const wired = (bus, map) => Object.fromEntries(wireUno(bus, parsePinMap(map)));

test.each([
  ['i2c', '', { scl: 19, sda: 18 }],
  ['i2c', 'res=A0, SDA=d2', { res: 14, scl: 19, sda: 2 }],
  ['spi', 'cs=PB1', { cs: 9, sclk: 13, sdi: 11, sdo: 12 }],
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
  ['i2c', 'scl=A6', 'no pin "A6"'],
])('%s with "%s" is refused', (bus, map, message) => expect(() => wired(bus, map)).toThrow(message));
