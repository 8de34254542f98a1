import { expect, test } from 'vitest';
import { PIN } from '../../board/pins.ts';
import { parsePinMap } from '../pin-map.ts';
import { captureOf } from './capture-fixtures.ts';
import { connect } from './connect.ts';

/** A CSV with a row of levels, such as `0110`, each microsecond. */
function csv(names, ...rows) {
  const levels = rows.length > 0 ? rows : ['0'.repeat(names.split(',').length)];
  return captureOf(`Time [us],${names}\n${levels.map((row, time) => [time, ...row].join()).join('\n')}\n`);
}

/** A VCD whose variables are written `scope.name` or `scope.name[7:0]`; the nth has the nth signal. */
function vcd(...paths) {
  const declarations = paths.map((path, index) => {
    const scopes = path.split('.');
    const name = scopes.pop();
    const [, left = 0, right = 0] = /\[(\d+):(\d+)\]/.exec(name) ?? [];
    const variable = `$var wire ${Math.abs(left - right) + 1} v${index} ${name} $end`;
    return scopes.reduceRight((inner, scope) => `$scope module ${scope} $end ${inner} $upscope $end`, variable);
  });
  return captureOf(`$timescale 1ns $end\n${declarations.join('\n')}\n$enddefinitions $end\n#0\n`);
}

/** The bus, then `pin=signal` or `pin=signal.bit` for each tap. */
function connected(capture, map = '', bus) {
  const connection = connect(capture, parsePinMap(map), bus);
  const nameOf = (mask) => Object.keys(PIN).find((pin) => PIN[pin] === mask);
  const taps = connection.taps.map(({ pin, signal, bit }) => `${nameOf(pin)}=${signal}${bit ? `.${bit}` : ''}`);
  return [connection.bus, ...taps].join(' ');
}

test.each([
  ['SDA,Scl,VCC', 'i2c scl=2 sda=1'],
  ['CS#,SCK,MOSI,MISO,/RES', 'spi res=5 cs=1 sclk=2 sdi=3 sdo=4'],
  ['CSB,SCL,SDI', 'spi cs=1 sclk=2 sdi=3'],
  ['LCD_RS,R/W,EN,DB4,DB5,DB6,DB7,reset', '6800-4 rs=1 rw=2 e=3 d4=4 d5=5 d6=6 d7=7'],
  ['D/C,WR,D4,D5,D6,D7', '8080-4 rs=1 rw=2 d4=3 d5=4 d6=5 d7=6'],
])('%s need no map', (names, expected) => expect(connected(csv(names))).toBe(expected));

test('the strobes tell 8080 from 6800, and an idle low nibble tells 4 bits from 8', () => {
  const bus = (...rows) => connect(csv('rs,rw,e,d0,d1,d2,d3,d4,d5,d6,d7', ...rows)).bus;
  expect(bus('00000000000', '00110001000', '00010001000')).toBe('6800-8');
  expect(bus('01100000000', '00110001000', '01110001000')).toBe('8080-8');
  expect(bus('00011110000', '00111111000', '00011111000')).toBe('6800-4');
});

test('of two buses in one file, the busy one is taken', () => {
  expect(connect(csv('scl,sda,sclk,sdi', '1100', '1110', '1100')).bus).toBe('spi');
});

test('a channel that --map takes is not also found by its name', () => {
  const probes = csv('D0,D1,D2,D3,D4,D5,D6,D7');
  expect(connected(probes, 'rs=D0,e=d1,d4=2,d5=3,d6=4,d7=5')).toBe('6800-4 rs=1 e=2 d4=3 d5=4 d6=5 d7=6');
  expect(connected(csv('Channel 0,Channel 1'), 'SCL = channel 1, sda=0')).toBe('i2c scl=2 sda=1');
});

test('vectors, slices and bits', () => {
  const ports = vcd('m.PORTD[7:0]', 'm.PORTB[0:1]');
  expect(connected(ports, 'd=PORTD[5:2],rs=PORTB[0],e=m.portb[1]')).toBe(
    '6800-4 rs=1.1 e=1 d4=0.2 d5=0.3 d6=0.4 d7=0.5',
  );
  expect(connected(vcd('rs', 'e', 'd [7]', 'd [6]', 'd [5]', 'd [4]'))).toBe('6800-4 rs=0 e=1 d4=5 d5=4 d6=3 d7=2');
  expect(connected(vcd('rs', 'e', 'DB[7:0]'))).toMatch(/^6800-8 rs=0 e=1 d0=2 .* d7=2.7$/);
});

test('in a clash the scope pins wins, then the outermost', () => {
  expect(connected(vcd('scl', 'pins.scl', 'top.dut.sda', 'top.sda'))).toBe('i2c scl=1 sda=3');
});

const inScope = (scope, names) => names.split(' ').map((name) => `${scope}.${name}`);
const LCD = 'lcd_rs lcd_e lcd_data[7:4]';
const OUTER = '6800-4 rs=0 e=1 d4=2 d5=2.1 d6=2.2 d7=2.3';

test.each([
  ['a register further in', [...inScope('tb', LCD), ...inScope('tb.u', 'rd cs res')], ''],
  ['a whole set further in', [...inScope('tb', LCD), ...inScope('tb.u', 'rs e wr d[7:0]')], ''],
  ['registers beside it', inScope('u', `${LCD} rd cs wr`), ''],
  ['a part of a set further out', [...inScope('tb.u', LCD), ...inScope('tb', 'en cs')], ''],
  ['a register, if it is mapped', [...inScope('tb', 'a b c[7:4]'), 'tb.u.cs'], 'rs=a,e=b,d=c'],
  ['a pin that is left unconnected', inScope('tb', 'rs e d[7:4] cs rw'), 'cs=none,WR=None'],
])('a whole set of pins is not joined by %s', (_, paths, map) => expect(connected(vcd(...paths), map)).toBe(OUTER));

test('unmapped pins let writes through', () => {
  expect(connect(csv('rs,e,d4,d5,d6,d7')).levels).toBe(PIN.res);
  expect(connect(csv('rs,wr,d4,d5,d6,d7')).levels).toBe(PIN.res | PIN.e);
});

test.each([
  [[0, 125, 250, 1000], 125],
  [[3, 1000, 1042, 1125, 5000], 1e3 / 24],
  [[0, 1000, 1013, 1020, 2000], 2],
])('the sample period of changes at %j is inferred', (times, sampleNs) => {
  const rows = times.map((time, index) => `${time},${index % 2},1\n`);
  expect(connect(captureOf(`Time [ns],scl,sda\n${rows.join('')}`)).sampleNs).toBeCloseTo(sampleNs);
});

test.each([
  [csv('CLK,sda'), '', /still needed: scl \(i2c\);.* channels are: CLK, sda$/],
  [csv('A,B'), 'rs=A', /still needed: e, d0, .*d7 \(6800-8\)/],
  [csv('A,B'), 'scl=C', /no channel "C"; the channels are: A, B$/],
  [csv('A,B'), 'clock=A', /no pin "clock"/],
  [csv('A,B'), 'scl', /PIN=NAME/],
  [csv('A,B'), 'rs=A,dc=B', /rs is given twice/],
  [vcd('a.scl', 'b.scl', 'sda'), '', /scl is ambiguous: a.scl, b.scl/],
  [vcd('a.scl', 'a.sda', 'b.scl', 'b.sda'), '', /scl is ambiguous: a.scl, b.scl/],
  [csv('scl,sda'), 'sda=none', /still needed: sda/],
  [vcd('a.x', 'b.x', 'sda'), 'scl=x', /"x" is ambiguous; it fits a.x, b.x/],
  [vcd('v[2:0]'), 'e=v', /3 bits, and e takes one/],
  [vcd('v[2:0]'), 'd=v', /3 bits, and d takes 4 or 8/],
])('refusal %#', (capture, map, message) => expect(() => connected(capture, map)).toThrow(message));
