import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { parseBackpack, portFor } from '../../board/backpack-order.ts';
import { PIN } from '../../board/pins.ts';

const START_UP = [0, 0, 0, 0, 0, 2, 2, 8, 0, 8, 0, 6, 0, 2, 0, 0xc];

/** What a driver that was written for the backpack `meant` gets from the backpack `given`. */
function findings(meant, { given = 0x27, startUp = START_UP, text = 'Low pins', backlight = 0 } = {}) {
  const oled = createBench({ module: 'oled0010-16x2', backpack: given }).wait('500ms');
  const { order } = parseBackpack(meant);
  const strobe = (nibble, rs = 0) =>
    oled.i2c(0x27, ...[0, PIN.e, 0].map((e) => portFor(order, (nibble << 4) | rs | e) | backlight));
  for (const nibble of startUp) strobe(nibble);
  for (const code of Buffer.from(text, 'latin1')) for (const nibble of [code >> 4, code & 0xf]) strobe(nibble, PIN.rs);
  return oled.finish().diagnostics.map(({ code, message }) => `${code}: ${message}`);
}

test.each([
  ['27:d=0-3,rs=4,rw=5,e=6', 0],
  ['27:d=0-3,rs=4,rw=5,e=6', 0x80],
  ['27:d=0-3,rs=6,rw=5,e=4', 0],
  ['27:d=4-7,rs=2,rw=1,e=0', 0x08],
  ['27:d=7-4,rs=0,rw=1,e=2', 0],
  ['27:d4=4,d5=6,d6=5,d7=7,rs=0,rw=1,e=2', 0],
  ['27:d=3-6,rs=1,e=2', 0x81],
])('a driver for %s, with %i for its light, gets that order and nothing else', (meant, backlight) => {
  expect(findings(meant, { backlight })).toEqual([expect.stringMatching(`^wrong-wiring: .* --backpack ${meant}$`)]);
});

test('the order that fits is quiet, and a driver for the common one is told to leave it out', () => {
  const given = '27:d=0-3,rs=4,rw=5,e=6';
  expect(findings(given, { given })).toEqual([]);
  expect(findings('27', { given })).toEqual([expect.stringMatching(/^wrong-wiring: .* --backpack 27$/)]);
});

test.each([
  ['a lost nibble', { startUp: START_UP.slice(0, -1) }],
  ['no start-up', { startUp: [] }],
  ['text in other letters', { text: '\xa8\xb0\xc3\xb7\xe2\xb8\xe0\xa1\xb5\xc4\xe6\xc7' }],
  ['a picture', { text: '\x18\x24\x42\x81\x81\x42\x24\x18'.repeat(4) }],
])('%s is not blamed on the order', (_, fault) => {
  expect(findings('27', fault).join()).not.toContain('wrong-wiring');
});
