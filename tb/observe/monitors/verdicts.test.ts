/** Whole drivers, sound and faulty, on each chip and each kind of bus. */
import { describe, expect, test } from 'vitest';
import { findings, run, told, verdicts } from './fixtures.ts';

const HEART = 'data 00 0A 1F 1F 0E 04 00 00';
const LONG = 'text "A line that is too long"';

const US2066 = [
  ['so1602a', 'i2c'],
  ['nhd-0216cw', 'spi'],
];
const WINSTAR = [
  ['oled0010-16x2', '6800-4'],
  ['rs0012-16x2', 'i2c'],
];

describe.each([...US2066, ...WINSTAR])('%s on %s', (module, bus) => {
  test.each([
    ['a marquee that enters from the right', 'cmd 90; text "News"; repeat 6; cmd 18; end'],
    ['a marquee that has left the glass', 'text "News"; repeat 8; cmd 18; end'],
    ['a hidden page, shown and left', 'text "one"; cmd 94; text "two"; repeat 20; cmd 18; end; cmd 02'],
    ['text that the writes shift in', 'text "a"; cmd D0 07; text "Hello"; cmd 06'],
    ['lines that are too long', `${LONG}; cmd C0; ${LONG}`],
    ['one address for each character', 'cmd 8E; text "a"; cmd 8F; text "b"; cmd 90; text "c"; cmd 91; text "d"'],
    ['a custom character drawn after its use', `data 01; cmd 48; ${HEART}`],
    ['custom characters with the unused bits set', 'cmd 40; data FF E0 FF E0 FF E0 FF E0; cmd 80; data 00'],
    ['rows whose blink bit makes them capitals', 'cmd 40; data 4A 55 51 4A 44 40 40 40; cmd 80; data 00'],
    ['an undrawn character that is gone again', 'data 03; cmd 80; text "a"'],
    ['clearing with spaces', 'text "old"; cmd 80; repeat 40; text " "; end; cmd 80; text "new"'],
    ['blanking the glass with spaces', 'text "old"; cmd 80; text "   "'],
    ['Clear, then Home', 'text "old"; cmd 18 01 02; text "new"'],
    ['Clear, then an address', 'text "old"; cmd 01 C0; text "new"'],
    ['hidden cells as storage', 'text "a"; cmd A0; data 12 34; cmd A0; read data 3'],
    ['a custom character of six dots', 'cmd 40; data 3F 21 21 21 21 21 21 3F; cmd 80; data 00'],
    ['patterns that nothing shows yet', `cmd 40; ${HEART}; ${HEART}; cmd 48; data 01`],
    ['a look at a CGRAM address', 'cmd 45; read status'],
    ['display off with the cursor left on', 'cmd 0E; text "a"; wait 20ms; cmd 0A'],
    ['a cursor set while the display is off', 'text "a"; wait 20ms; cmd 08 0A'],
  ])('stays quiet about %s', (_, script) => {
    expect(told(run(module, bus, script))).toEqual([]);
  });

  test.each([
    ['text-not-shown', 'text "one"; cmd 94; text "three"', /address 14h.*start a row with 80h, C0h/],
    ['text-not-shown', 'text "one"; cmd C0 4F 4B', /"OK" at line \d+ was sent as commands/],
    ['nothing-shown', 'cmd 52 50 4D', /"RPM" at line \d+ was sent as commands/],
    ['text-not-shown', `text "one"; cmd 40; ${HEART}; text "25 C"`, /went to CGRAM.*80h/],
    ['nothing-shown', `cmd 40; ${HEART}; text "Hello"`, /"Hello" at line \d+ went to CGRAM/],
    ['nothing-shown', 'cmd 48 65 6C 6C 6F', /"Hello" at line \d+ was sent as commands/],
    ['nothing-shown', `cmd 40; ${HEART}; data 00`, /00h at line \d+ went to CGRAM.*80h/],
    ['text-not-shown', `text "one"; cmd 40; ${HEART}; text "\\x00 5"`, /" 5" .* went to CGRAM/],
    ['nothing-shown', 'cmd 41', /"A" at line \d+ was sent as commands/],
    ['text-not-shown', 'text "one"; cmd 40; text "12.5"', /"12.5" .* went to CGRAM.*bit 7/],
    ['text-not-shown', 'text "one"; cmd 40; text "12:30:00"', /"12:30:00" .* went to CGRAM/],
    ['text-not-shown', 'text "one"; cmd 40; text "LINE TWO"', /"LINE TWO" .* went to CGRAM/],
    ['text-not-shown', 'text "one"; cmd 94; text "three"; cmd 80; read data 2', /address 14h/],
    ['nothing-shown', 'text "Menu"; wait 20ms; cmd 09', /09h .* asked for a cursor.*send 0Dh/],
    ['unwritten-ram', 'text "Hi\\x0D\\x0A"', /0Dh .* never drawn.*carriage return/],
    ['unwritten-ram', 'cmd 48; data 0E 11 11 11 0E 00 00; cmd 80; data 01', /1 row never written.*48h and all 8/],
  ])('warns of %s: %s', (code, script, message) => {
    const diagnostics = run(module, bus, script);
    expect(verdicts(diagnostics)).toEqual([`warning ${code}`]);
    expect(diagnostics[0].message).toMatch(message);
  });

  test('waits for the shift of a page at the edge, if the input is cut off', () => {
    const script = 'text "one"; cmd 90; text "two"';
    expect(run(module, bus, script, { endsAnywhere: true })).toEqual([]);
    expect(verdicts(run(module, bus, script))).toEqual(['warning text-not-shown']);
  });
});

describe.each([...US2066, ...WINSTAR, ['oled0010-20x4', '6800-8']])('commands on %s, %s', (module, bus) => {
  const codesOf = (text) => [...text].map((character) => character.charCodeAt(0).toString(16)).join(' ');
  const strays = (script) => told(run(module, bus, script)).filter((line) => line.includes('sent as commands'));

  test.each([
    'Hello World',
    'Temp: 25C',
    ...(bus.endsWith('-4') ? [] : ['123', '42', ...(bus === '6800-8' ? [] : ['25.0'])]),
  ])('finds %s, whatever its bytes go on to do', (text) =>
    expect(strays(`cmd ${codesOf(text)}`)).toEqual([expect.stringMatching(`-shown: .*"${text[0]}`)]),
  );

  test.each(['30 30 30 38', '33 32 28', '38 39 3A 38', '34; wait 100ms; cmd 36'])(
    'finds no text in the start-up %s',
    (commands) => expect(strays(`cmd ${commands} 0C; text "a"`)).toEqual([]),
  );
});

describe.each(WINSTAR)('%s on %s', (module, bus) => {
  const [graphic, character] = module.startsWith('rs0012') ? ['1B', '13'] : ['1F', '17'];
  const [oneLine, twoLines] = bus.endsWith('-4') ? ['20', '28'] : ['30', '38'];

  test.each([
    ['warning address-not-reset', 'text "First"; cmd 01; text "Next"', /address 05h.*send 02h/],
    ['warning address-not-reset', 'text "First"; cmd 18 18 01 80; text "Next"', /display shift/],
    ['warning address-not-reset', `cmd ${graphic} 01; data FF; cmd 01; data FF`, /graphic RAM address 01h/],
    ['warning text-not-shown', `cmd 08 ${oneLine} 0C; text "one"; cmd C0; text "two"`, /1-line mode.*N=1/],
    ['note text-not-shown', `cmd ${graphic} 01; text "Temp: 21\\xDFC"`, /"Temp: 21.C".*columns of dots.*its page/],
    ['note text-not-shown', `cmd ${graphic} 01 02 ${twoLines}; data 30 30 30`, /outlives.*its page/],
    ['warning text-not-shown', `cmd ${graphic} ${twoLines} 01 02; text "23.5"`, /"23.5".*outlives/],
    ['warning text-not-shown', `cmd ${graphic} ${twoLines} 01 40; ${HEART}; cmd 80; text "ﾃｽﾄ"`, /"テスト".*outlives/],
    ['warning text-not-shown', `cmd ${graphic} 01 40; data FF 81; cmd ${twoLines} 80; text "RPM"`, /"RPM".*outlives/],
    ['warning unwritten-ram', `cmd ${graphic} 80 40; data FF`, /159 of the 160 bytes.*01h/],
    ['warning picture-remapped', `text "a"; cmd ${graphic} 01 ${character}`, /may not keep/],
    ['warning write-while-busy', 'cmd 01; pace off; wait 40us; text "a"; wait 1.4ms; text "b"', /Clear Display/],
    ['note write-while-busy', 'cmd 01; pace off; cmd 0C 80; wait 7ms; text "a"', /only RAM writes/],
    ['warning function-set-while-on', `cmd ${oneLine}`, /changed N.*until Display Off/],
    ['warning function-set-while-on', `cmd ${oneLine} ${twoLines}; text "a"; cmd 08 0C`, /changed N/],
    ['warning function-set-while-on', `text "a"; cmd ${oneLine} ${twoLines}; wait 1s; cmd 08 0C`, /changed N/],
    ['note function-set-while-on', `cmd ${oneLine} ${twoLines} 08 0C; text "a"`, /then went off/],
    ['note function-set-while-on', `cmd ${bus.endsWith('-4') ? '2A' : '3A'}`, /the font/],
  ])('%s: %s', (verdict, script, message) => {
    const diagnostics = run(module, bus, script);
    expect(verdicts(diagnostics)).toEqual([verdict]);
    expect(diagnostics[0].message).toMatch(message);
  });

  test('says why the glass is dark after a long line and Clear', () => {
    const diagnostics = run(module, bus, `${LONG}; cmd 01; text "Next"`);
    expect(verdicts(diagnostics)).toEqual(['warning address-not-reset', 'warning nothing-shown']);
    for (const { message } of diagnostics) expect(message).toMatch(/address 17h.*send 02h/);
  });

  test('text that Clear leaves in CGRAM is one fault', () => {
    const diagnostics = run(module, bus, `cmd 40; ${HEART}; cmd 01; text "Next"`);
    expect(told(diagnostics)).toEqual([expect.stringMatching(/^address-not-reset.*CGRAM/)]);
  });

  test("a custom character's code after Clear is data too", () => {
    expect(told(run(module, bus, `cmd 40; ${HEART}; cmd 01; data 00`))[0]).toMatch(/^address-not-reset.*CGRAM/);
  });

  test.each([
    ['letters of a font', 'data 3E 41 41 41 3E 00 42 61 51 49 46 00'],
    ['a page after a late Function Set', `cmd ${twoLines} 06 80 40; data 42 61 51 49 46`],
    ['a counter on a chosen page', 'cmd 40 80; data 60 61 62 63 64 65 66'],
    ['a drawing on a chosen page', 'cmd 40 80; data 41 42 43 44 45'],
    ['a hidden page after Clear', `cmd ${character}; repeat 16; cmd 18; end; cmd 01 80; text "next"; cmd 02`],
  ])('stays quiet about %s', (_, script) => {
    expect(told(run(module, bus, `cmd ${graphic} 01 02; ${script}`))).toEqual([]);
  });
});

test.each([
  ['so1602a', 'cmd 0C; text "one"; cmd C0; text "two"', /3-line mode.*80h, A0h.*2 lines with 2Ah 08h 28h/],
  ['so1602a', 'cmd 0C C0; text "two"; cmd 01; text "next page"', /74h at line 2 .* address 40h/],
  ['nhd-0420cw', 'cmd 2A 08 06 28 0C; text "one"; cmd A0; text "two"', /2-line mode.*4 lines with 2Ah 09h 28h/],
  [
    'so1602a',
    'cmd 2A 08 28 0C; text "one"; cmd C0; text "two"; cmd 20',
    /line 4 is gone, as 20h at line 5.*2Ah 08h 28h/,
  ],
  ['oled0010-20x4', 'wait 10ms; cmd 38 06 0C; text "one"; cmd A8; text "two"', /80h, C0h, 94h, D4h/],
  ['oled0010-20x1', 'wait 10ms; cmd 34 06 0C; text "one"; cmd C0; text "two"', /00h–13h/],
  ['oled0010-20x2', 'wait 10ms; cmd 1F 38 01 06 0C 80; text "12:30"', /outlives a new start-up; send 17h/],
])('text-not-shown on %s: %s', (module, script, message) => {
  expect(told(findings(script, { module }))).toEqual([expect.stringMatching(message)]);
});

test('text that was cleared before the lines were put right is forgotten', () => {
  expect(findings('cmd 0C C0; text "a"; cmd 01 2A 08 28 C0; text "b"', { module: 'so1602a' })).toEqual([]);
});

test('setting IS and then RE is no number', () => {
  expect(findings('cmd 31 32 06 30 0C; text "a"', { module: 'so1602a' })).toEqual([]);
});

test("another chip's start-up is no text", () => {
  const codes = findings('cmd 39 6E 56 7A 38 0C; text "a"', { module: 'so1602a' }).map(({ code }) => code);
  expect(codes).toEqual(['undefined-command']);
});

describe('a byte while the chip is busy', () => {
  const after = (wait) => `cmd 01; pace off; wait ${wait}; text "a"`;

  test.each([
    ['nhd-0420cw', '8080-8', after('40us'), {}, ['note write-while-busy']],
    ['nhd-0420cw', '8080-8', after('40us'), { busy: 'drop' }, ['warning write-while-busy']],
    ['nhd-0420cw', '8080-8', after('1.52ms'), {}, []],
    ['nhd-0420cw', '8080-8', 'cmd 80; pace off; wait 37us; cmd 80', {}, []],
    ['nhd-0420cw', '8080-8', `cmd 2A 79 D5 00 78 28; ${after('1.52ms')}`, {}, ['note write-while-busy']],
    ['oled0010-16x2', '8080-8', after('1.49ms'), {}, ['warning write-while-busy']],
    ['oled0010-16x2', '8080-8', after('1.5ms'), {}, ['note write-while-busy']],
    ['oled0010-16x2', '8080-8', after('2ms'), { busy: 'drop' }, ['warning write-while-busy']],
  ])('%s on %s: %s %o', (module, bus, script, options, expected) => {
    expect(verdicts(run(module, bus, script, options))).toEqual(expected);
  });

  test('a start-up that comes too soon after power-on is one entry', () => {
    const diagnostics = findings('pace off; wait 9ms; cmd 38 01 06; wait 2ms; cmd 0C', { module: 'oled0010-16x2' });
    expect(told(diagnostics)).toEqual([expect.stringMatching(/^write-while-busy: .*after power-on.*10 ms/)]);
  });
});

test.each(['oled0010-16x2', 'rs0012-16x2'])('%s on four wires: who changed N decides', (module) => {
  const again = (script) => verdicts(run(module, '6800-4', `${script}; cmd 28`));
  expect(again('nibble 3 8 2')).toEqual(['note function-set-while-on']);
  expect(again('nibble 3 3 3 2')).toEqual(['warning function-set-while-on']);
  expect(again('cmd 08; nibble 3 3 3 2')).toEqual([]);
});

test('an address outside the lines is a warning only if text is lost there', () => {
  const at = (script) => verdicts(run('nhd-0420cw', 'i2c', `text "a"; cmd 94; ${script}`));
  expect([at('text "b"'), at('text "  "'), at('cmd 80')]).toEqual([
    ['warning address-out-of-range'],
    ['note address-out-of-range'],
    ['note address-out-of-range'],
  ]);
});
