/** Text that goes astray, in any alphabet, and the sound drivers that send much the same bytes. */
import { describe, expect, test } from 'vitest';
import { findings, run, told, verdicts } from '../fixtures.ts';

const HEART = 'data 00 0A 1F 1F 0E 04 00 00';
const bar = (row) => `data ${`${row} `.repeat(8)}`;
/** As the OLED-0010's tables have them. */
const [KATAKANA, CYRILLIC] = ['C3 BD C4 C1 AD B3', 'A8 70 B8 B3 65 BF'];

describe.each([
  ['so1602a', 'i2c'],
  ['oled0010-16x2', '6800-8'],
])('%s', (module, bus) => {
  test.each([
    ['a cursor that moves over a clock', 'text "12:30:45"; cmd 0F 87 86 84 83 81 80 83 84 0C'],
    ['cells that need no change', 'text "12:30"; cmd 81 82 83 84; text "1"; cmd 85 86 87 C0 C1 C2'],
    ['rows that stay empty', 'text "a"; cmd 80 C0 80 C0; text "b"'],
    ['addresses that are read back', 'cmd 48; read status; cmd 50; read status; cmd 85; read status; cmd C3'],
    ['a CGRAM address that another replaces', `cmd 40 48; ${HEART}; cmd 80; data 01`],
    ['bars that a shift made too wide', `cmd 40; ${bar('00')}; ${bar('7C')}; ${bar('3E')}; cmd 80; text "Level"`],
    ['a stored pattern with bit 7 in every row', 'cmd 40; data 80 8A 9F 9F 8E 84 80 80; cmd 80; text "Level"'],
    ['big digits with rows of FFh', `cmd 40; ${HEART}; data FF FF FF 00 00 00 00 00; ${bar('FF')}; cmd 80; data 00`],
    ['a negated pattern in store', `cmd 40; ${HEART}; data F1 EE EE E0 EE EE EE FF; cmd 80; text "a"`],
    [
      'wide patterns, of which one is shown',
      'cmd 40; data 3F 21 21 21 21 21 21 3F; cmd 48; data 21 3F 21 3F 21 3F 21 3F; cmd 80; data 00',
    ],
    ['CGRAM as storage', 'text "a"; cmd 78; data A5 5A 33; cmd 78; read data 4'],
    ['text from right to left, over the far edge', 'cmd 04 8F; text "A line that is too long, and by far"'],
    ['a number from its last digit', 'cmd 04 82; text "521 "'],
    ['text that enters leftwards by a shift', 'cmd 04; text "Hello"; repeat 5; cmd 1C; end; cmd 02'],
  ])('stays quiet about %s', (_, script) => {
    expect(told(run(module, bus, script))).toEqual([]);
  });

  test.each([
    ['warning', `cmd ${KATAKANA}`, /as commands/],
    ['warning', `cmd ${CYRILLIC}`, /as commands/],
    ['note', 'cmd 8F 83 88 82 85', /as commands.*also be addresses/],
    ['warning', `cmd 40; ${HEART}; data ${KATAKANA}`, /went to CGRAM/],
    ['warning', `cmd 40; ${HEART}; data E0 E3`, /went to CGRAM/],
    ['warning', `data 00; cmd 40; ${HEART}; text "Temp 21C        "`, /"Temp 21C +" .* went to CGRAM/],
    ['warning', `data 00; cmd 40; repeat 8; ${HEART}; end; text "Battery!"`, /"Battery!" .* went to CGRAM/],
    ['warning', `data 00; cmd 40; ${HEART}; cmd 40; text "Hello"`, /"Hello" .* went to CGRAM/],
    ['warning', `data 00; cmd 40; ${HEART}; cmd 40; text "Line two"`, /"Line two" .* went to CGRAM/],
    ['warning', 'cmd 52; read status; cmd 50; read status; cmd 4D', /"RPM" .* as commands/],
    ['note', `data 00; cmd 40; ${HEART}; cmd 43; data 3E`, /also be rows/],
    ['warning', 'cmd 04 C0; text "Hi"', /left edge.*04h .* I\/D=0; send 06h/],
    ['warning', 'cmd 04 82; text "Hello world"', /left edge/],
  ])('gives a %s for %s', (severity, script, message) => {
    const missing = run(module, bus, `text "a"; ${script}`).filter(({ code }) => code !== 'address-out-of-range');
    expect(verdicts(missing)).toEqual([`${severity} text-not-shown`]);
    expect(missing[0].message).toMatch(message);
  });

  test('addresses on the glass are a fault if they are all that the host sends', () => {
    expect(verdicts(run(module, bus, 'cmd 8F 83 88 82 85'))).toEqual(['warning nothing-shown']);
  });
});

describe('double height', () => {
  test.each([
    ['nhd-0420cw', 'cmd 2C; text "A"; cmd E0; text "D"', ['warning text-not-shown']],
    ['nhd-0420cw', 'cmd 2A 18 2C; text "A"; cmd C0; text "C"', ['warning text-not-shown']],
    ['so1602a', 'cmd 2C; text "A"; cmd C0; text "B"', ['warning text-not-shown']],
    ['nhd-0420cw', 'cmd 2C; text "A"; cmd C0; text "C"; cmd E0; text "    "', []],
    ['nhd-0420cw', 'text "A"; cmd E0; text "D"; cmd 2C', []],
    ['so1602a', 'cmd 2C; text "A"; cmd C0; text "B"; cmd 28 2C', []],
  ])('on %s: %s', (module, script, expected) => {
    expect(verdicts(run(module, 'i2c', script))).toEqual(expected);
  });
});

test('glass of three rows has no place for the rest of the second line', () => {
  expect(told(run('oled0010-20x3', 'spi', 'cmd 94; text "third"; cmd D4; text "fourth"'))).toEqual([
    expect.stringMatching(/^text-not-shown: .* 54h.*start a row with 80h, C0h, 94h$/),
  ]);
});

test('text that goes on leftwards in another row is a note', () => {
  expect(verdicts(run('nhd-0420cw', 'i2c', 'cmd 04; text "Hello"'))).toEqual(['note text-not-shown']);
});

test('blinking patterns in store are no warning once BE is set', () => {
  const load = 'cmd 48; data 44 4E 9F 44 44 44 44 40; cmd 80; text "a"';
  expect(verdicts(run('so1602a', 'i2c', `${load}; cmd 2E 28`))).toEqual(['note text-not-shown']);
});

test("another chip's start-up is a note, as text follows it", () => {
  const script = 'wait 10ms; cmd 38 70 56 6C 38 0C 01 02 06; text "a"';
  expect(verdicts(findings(script, { module: 'oled0010-16x2' }))).toEqual(['note text-not-shown']);
});

test('many Function Sets in a row are text, also from a host that sets DL itself', () => {
  const after = (bytes) => told(run('so1602a', 'i2c', `cmd 38; text "T="; cmd ${bytes}`));
  expect(after('31 32 3A 33 38')).toEqual([expect.stringMatching(/"12:38" .* as commands/)]);
  expect(after('3A 39 38')).toEqual([]);
});
