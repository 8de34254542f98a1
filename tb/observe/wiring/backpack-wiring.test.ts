import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { COMMON_ORDER, parseBackpack, portFor } from '../../board/backpack-order.ts';
import { PIN } from '../../board/pins.ts';
import { fittingOrder } from './fitting-order.ts';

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

test.each([
  ['Cyrillic', { text: '\xa8\xb0\xc3\xb7\xe2\xb8\xe0' }],
  ['one letter', { text: 'A' }],
  ['rows of a pattern', { text: '\x01\x02\x06\x0c\x1f\x0e\x04\x00' }],
  ['no text', { text: '' }],
  ["an LCD's start-up", { startUp: [3, 3, 3, 2, 2, 8, 0, 0xc, 0, 1, 0, 6] }],
  ['no start-up', { startUp: [] }],
])('the order is found from %s', (_, traffic) => {
  const meant = '27:d=0-3,rs=4,rw=5,e=6';
  expect(findings(meant, traffic)).toEqual([expect.stringMatching(`^wrong-wiring: .* --backpack ${meant}$`)]);
});

test('any order is found, and is never doubted when it is given, whatever the data', () => {
  const orders = fc.shuffledSubarray([...COMMON_ORDER], { minLength: 8 });
  const property = fc.property(orders, fc.uint8Array({ minLength: 2 }), fc.boolean(), (order, data, polls) => {
    const poll = polls ? [0xf0 | PIN.rw, 0xf0 | PIN.rw] : [];
    const bytes = [...[0x28, 0x0c, 0x01, 0x06].map((byte) => [byte, 0]), ...[...data].map((byte) => [byte, PIN.rs])];
    const strobes = bytes.flatMap(([byte, rs]) => [...poll, (byte & 0xf0) | rs, ((byte << 4) & 0xf0) | rs]);
    const writes = [0x20, ...strobes, 0x80, 0].flatMap((pins) => [0, PIN.e, 0].map((e) => portFor(order, pins | e)));
    const words = [0xff, ...writes].filter((word, at, all) => word !== all[at - 1]);
    expect(fittingOrder(words, order)).toBeUndefined();
    // R/W shows only in reads.
    const shown = (pins) => pins.map((pin) => (pin === PIN.rw && !polls ? 0 : pin));
    expect(shown(fittingOrder(words, COMMON_ORDER) ?? COMMON_ORDER)).toEqual(shown(order));
  });
  fc.assert(property, { numRuns: 40, seed: 8574 });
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
  ['no start-up, and other letters', { startUp: [], text: '\xa8\xb0\xc3\xb7\xe2\xb8\xe0\xa1' }],
  ['a picture', { text: '\x18\x24\x42\x81\x81\x42\x24\x18'.repeat(4) }],
])('%s is not blamed on the order', (_, fault) => {
  expect(findings('27', fault).join()).not.toContain('wrong-wiring');
});
