import { expect, test } from 'vitest';
import { runScript } from '../stimulus/script/run-script.ts';
import { createBench } from './bench.ts';

const WINSTAR = 'wait 500ms\nnibble 2\ncmd 28 01 02 06 0C';
const START_UPS = { 'oled0010-16x2': WINSTAR, 'rs0012-16x2': `${WINSTAR} 17`, 'us2066-16x4': 'cmd 01 0C' };
const fitted = (options = {}) => createBench({ module: 'oled0010-16x2', backpack: 0x27, ...options });
const readPort = (oled) => oled.i2cTransfer({ address: 0x27, read: 1 }).read[0];

test.each(Object.entries(START_UPS))('%s shows, answers and warns the same with a backpack', (module, startUp) => {
  const script = `${startUp}\ntext "Hi"\nread status\ncmd 80\nread data 3\npoll`;
  const outcome = (options) => {
    const { bus, pixels, reads, diagnostics } = runScript(script, { module, ...options });
    return { bus, pixels, reads, codes: diagnostics.map(({ code }) => code) };
  };
  expect(outcome({ backpack: 0x3f })).toEqual(outcome({ bus: '6800-4' }));
});

test('the port is all high at every power-on, and the first write is no strobe', () => {
  const oled = fitted({ module: 'us2066-16x4' });
  for (let life = 0; life < 2; life++) {
    expect([readPort(oled), oled.pin('e'), oled.pin('rs'), oled.pin('rw')]).toEqual([0xff, 1, 1, 1]);
    oled.i2c(0x27, 0x08);
    expect([readPort(oled), oled.pin('e')]).toEqual([0x08, 0]);
    expect(oled.command(0x85).readStatus()).toEqual([0x05]);
    oled.power('vdd', false);
    expect(oled.i2cTransfer({ address: 0x27, write: [] }).acknowledged).toBe(false);
    oled.power('vdd', true).wait('1ms');
  }
  expect(oled.diagnostics.all.map(({ code }) => code).filter((code) => code.startsWith('bus-'))).toEqual([]);
});

test('a pin that is written low reads low, and fights the chip', () => {
  const oled = fitted().wait('500ms').nibble(2).command(0x28, 0xf0).wait('1ms');
  expect(readPort(oled.i2c(0x27, 0x32, 0x36))).toBe(0x36);
  expect(oled.diagnostics.all.map(({ code }) => code)).toContain('bus-contention');
});

test('a call to 27h or 3Fh that nothing answers suggests the backpack', () => {
  const advice = (oled) => oled.i2c(0x3f, 0x08).finish().diagnostics[0].message;
  expect(advice(createBench())).toContain('give --backpack 3F');
  expect(advice(fitted())).toContain('its backpack answers at 27h');
});

test.each([
  ['backpack 4E', /:1: .*4E is 27 with R\/W added/],
  ['module so1602a\nbackpack 27', /:2: so1602a has no 4-bit bus/],
  ['backpack 27\nbus spi', /:2: a backpack drives the bus 6800-4/],
])('%j is refused', (script, message) => {
  expect(() => runScript(script, { file: 'a.oled' })).toThrow(message);
});

test('another order carries writes and reads, and a script reads the port raw', () => {
  const status = 'cmd 85\nread status\ni2c 27 2F 6F read\ni2c 27 2F 6F read 2\ni2c 27 2F';
  const script = `module oled0010-16x2\nbackpack 27: D=P0-P3, rs=4 rw=5, en=6, bl=7\n${WINSTAR}\ntext "Hi"\n${status}`;
  const { text, reads, diagnostics } = runScript(script);
  expect([text[0].trimEnd(), reads, diagnostics]).toEqual(['Hi', [0x05, 0x60, 0x65, 0x65], []]);
});

test.each([
  ['27:d=0-3,rs=4', 'lacks e'],
  ['27:d=0-3,rs=3,e=6', 'P3 of the backpack cannot drive both d7 and rs'],
  ['27:d=0-3,rs=4,e=6,rs=5', 'gives rs twice'],
  ['27:d=0-4,rs=5,e=6', 'four pins in a row'],
  ['27:d=0-3,rs=4,e=8', 'from 0 to 7'],
  ['27:d=0-3,rs=4,e=6,cs=7', 'unknown pin "cs"'],
  ['d=0-3,rs=4,e=6', 'not a 7-bit address'],
  ['27:d=0-3,rs=4,e=6\nread status', 'its order has no rw'],
])('backpack %j is refused', (order, message) => {
  expect(() => runScript(`module oled0010-16x2\nbackpack ${order}`)).toThrow(message);
});
