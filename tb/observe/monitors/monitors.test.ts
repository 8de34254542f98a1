import { describe, expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { BUSES } from '../../board/pins.ts';
import { afterStartUp, findings, told } from './fixtures.ts';

const ORDINARY = `cmd 40; data 0E 11 1F 11 11 00 00 00; cmd 80; text "Hi⓪"; poll; read status 2; cmd 80; read data 3; cmd 18 02`;

describe('a driver that keeps to the datasheet gets no diagnostic', () => {
  // The NHD-0420CW sheet's.
  const NEWHAVEN = `cmd 2A 71; data 00; cmd 28 08 2A 79 D5 70 78 09 06 72; data 00;
    cmd 2A 79 DA 10 DC 00 81 7F D9 F1 DB 40 78 28 01 80 0C`;
  const functionSet = (bus) => (bus.endsWith('-4') ? 'nibble 2; cmd 28' : 'cmd 38');

  test.each(BUSES)('on %s', (bus) => {
    expect(findings(`reset; ${NEWHAVEN}; ${ORDINARY}`, { bus })).toEqual([]);
    const start = `wait 500ms; ${functionSet(bus)} 0C 01 02 06`;
    // The RS0012's serial bus has no status read.
    const ordinary = bus === 'spi' ? ORDINARY.replace('poll; read status 2;', '') : ORDINARY;
    expect(findings(`${start} 03 2D 0C 00 00; ${ordinary}`, { bus, module: 'rs0012-16x2' })).toEqual([]);
    if (bus !== 'i2c') expect(findings(`${start}; ${ORDINARY}`, { bus, module: 'oled0010-16x2' })).toEqual([]);
  });
});

/** The chip, the script after its start-up, and the one message; then a near miss that must stay silent. */
const RULES = {
  'write-while-busy': [
    ['us2066', 'i2c 3C 00 80 80', /22\.5 µs after the transfer at line 3.*known to tolerate/, 'i2c 3C 80 80 80 80'],
    [
      'us2066',
      'cmd 01; pace off; wait 1.4ms; cmd 80',
      /Clear Display at line 3.*1\.63 ms/,
      'cmd 01; pace off; poll; cmd 80',
    ],
    ['us2066', 'cmd 02; pace off; read data', /data read at line 5.*Return Home/, 'cmd 02; pace off; read status'],
    ['oled0010', 'cmd 01; pace off; wait 6.19ms; cmd 80', /up to 6\.2 ms/, 'cmd 01; pace off; wait 6.2ms; cmd 80'],
    ['rs0012', 'cmd 01; pace off; wait 1.49ms; cmd 80', /no busy flag/, 'cmd 01; pace off; wait 1.5ms; cmd 80'],
  ],
  'undefined-command': [
    [
      'us2066',
      'cmd 2A; cmd C0',
      /C0h at line 4 set the scroll quantity, because RE is still 1 since line 3; send 28h first/,
      'cmd 2A 85; text "x"',
    ],
    ['us2066', 'cmd 2A A0; text "abcdefgh"', /A0h at line 3 set the scroll/, 'cmd 2A 9F A0; text "abcdefgh"'],
    ['us2066', 'cmd 2A 40', /RE is still 1 .*send 28h first.*Set CGRAM Address/, 'cmd 2A 00'],
    ['us2066', 'cmd 29 18', /IS is 1 since line 3.*Display Shift/, 'cmd 29 80'],
    ['us2066', 'cmd 2A 79 28', /SD is still 1 since line 3; send 78h first.*Function Set/, 'cmd 2A 79 DF 78 28'],
    ['us2066', 'cmd 2A 79 72', /send 78h first.*Function Selection B/, 'cmd 2A 79 81 72'],
    ['us2066', 'text "a"; cmd 2A 79; text "b"', /data at line 5 was ignored.*78h/, 'cmd 2A; text "b"'],
    ['oled0010', 'cmd 19', /send 18h or 1Bh/, 'cmd 17 00'],
    ['rs0012', 'cmd 17', /no PWR bit.*send 13h/, 'cmd 13'],
    ['rs0012', 'cmd 03 01', /table 2 is still open since line 3/, 'cmd 03 00 01'],
  ],
  'missing-argument': [
    [
      'us2066',
      'cmd 2A 71; cmd 5C',
      /71h at line 3 takes a data byte next, but 5Ch at line 4/,
      'cmd 2A 71; poll; data 5C',
    ],
    ['us2066', 'text "a"; cmd 2A 79 81; data FF', /takes a command byte next/, 'cmd 2A 79 81 FF'],
    ['us2066', 'cmd 2A 72', /input ended while 72h at line 3/, 'cmd 2A 72; reset'],
    ['rs0012', 'cmd 03 08; data 20', /08h at line 3 takes a command byte/, 'cmd 03 08 20'],
  ],
  'forbidden-setting': [
    ['us2066', 'cmd 2A B1', /over 48/, 'cmd 2A B0'],
    ['us2066', 'cmd 2A 71; data 01', /no argument of 71h/, 'cmd 2A 71; data 00'],
    ['us2066', 'cmd 2A 72; data 0C', /ROM=11/, 'cmd 2A 72; data FB'],
    ['us2066', 'cmd 2A 79 D9 0F', /phase 2/, 'cmd 2A 79 D9 10'],
    ['us2066', 'cmd 2A 79 DB 50', /VCOMH/, 'cmd 2A 79 DB 40'],
    ['us2066', 'cmd 2A 79 23 10', /fade mode 01/, 'cmd 2A 79 23 FF'],
    ['us2066', 'cmd 2A 79 DA 12', /DAh's argument/, 'cmd 2A 79 DA 30'],
    ['us2066', 'cmd 2A 79 DB 41', /DBh's argument/, 'cmd 2A 79 DB 30'],
    ['us2066', 'cmd 2A 79 DC 04', /DCh's argument/, 'cmd 2A 79 DC 83'],
    ['us2066', 'cmd 2A 08 24', /1-line mode/, 'cmd 2A 08 2C'],
    ['us2066', 'cmd 2A 08 14 2C', /UD=01 in 2-line mode/, 'cmd 2A 08 18 2C'],
    ['us2066', 'cmd 2A 18 24', /UD=10 in 3-line mode/, 'cmd 2A 14 24'],
    ['oled0010', 'cmd 03', /test bit/, 'cmd 02 08 3B'],
    ['rs0012', 'cmd 03 2F', /both DC1 and DC2/, 'cmd 03 2E'],
    ['rs0012', 'cmd 03 1F', /engineering/, 'cmd 03 1E'],
    ['rs0012', 'cmd 03 0C 02', /RAM access speed/, 'cmd 03 0C 00'],
    ['rs0012', 'cmd 03 08 80', /bit 7/, 'cmd 03 09 80'],
    [
      'rs0012',
      'reset; cmd 38 0C 06 03 2D 00; text "a"',
      /left FTD at 01/,
      'reset; cmd 38 0C 06; text "a"; cmd 03 2D 0C 00 00',
    ],
  ],
  'address-out-of-range': [
    ['us2066', 'text "a"; cmd 94; text "lost"', /94h at line 4 set the address 14h.*4-line mode/, 'cmd 93; text "ab"'],
    ['us2066', 'text "a"; cmd E0 20; text "b"', /change of mode left the address at 60h/, 'cmd E0 20 80; text "b"'],
    ['oled0010', 'cmd 1F 01 E4; data FF', /columns are 0 to 99/, 'cmd FF 80 1F 01 E3'],
    ['rs0012', 'cmd 1B 01 42', /page 2/, 'cmd 42 1B 01 41'],
  ],
  'picture-remapped': [
    [
      'us2066',
      'text "a"; cmd 2A 07',
      /mirrored, because BDS is 1 since line 4.*send 2Ah 06h 28h/,
      'text "a"; cmd 2A 07 06',
    ],
    ['us2066', 'text "a"; cmd 2A 04', /upside down/, 'cmd 2A 04'],
    ['us2066', 'text "a"; cmd 2A 79 DA 00', /A\[4\] is 0.*DAh 10h/, 'text "a"; cmd 2A 79 DA 10'],
    ['us2066', 'text "a"; cmd 2A 79 DA 30', /A\[5\] is 1/, 'text "a"; cmd 2B'],
    ['us2066', 'text "a"; cmd 2A 0D', /FW is 1.*send 2Ah 09h 28h/, 'text "a"; cmd 2A 0B'],
    ['rs0012', 'cmd 88; text "a"; cmd 12', /SHL is 0/, 'text "a"; cmd 12 16'],
    ['rs0012', 'text "a"; cmd 1E', /CMS is 1/, 'cmd 1B 01; data FF'],
    [
      'oled0010',
      'text "a"; cmd 1F; cmd 17',
      /relies on 61h at line 3, written before 17h at line 5/,
      'text "a"; cmd 1F 17 80; text "b"',
    ],
  ],
  'nothing-shown': [
    ['us2066', 'cmd 08; text "a"', /display is off since line 3; send 0Ch/, 'text "a"; wait 10ms; cmd 08'],
    ['us2066', 'cmd 08 2A 0C; text "a"', /0Ch at line 3 set the font width, as RE was 1/, 'cmd 08; text "a"; cmd 0C'],
    [
      'us2066',
      'cmd 2A 79 81 00 23 20 78; wait 0.2s; text "a"',
      /faded out/,
      'text "a"; cmd 2A 79 81 00 23 20; wait 0.2s',
    ],
    [
      'us2066',
      'cmd 2A 08 28 94; text "a"',
      /address 14h.*2-line mode it shows 00h–13h, 40h–53h/,
      'text "a"; cmd 80; text " "',
    ],
    ['us2066', 'cmd 2A 08 28 18; text "a"', /shifted/, 'text "a"; cmd 01'],
    ['us2066', 'cmd 40; text "a"', /went to CGRAM.*send 80h/, 'cmd 40; data 1F'],
    ['oled0010', 'cmd 13; text "a"', /PWR=0\) since line 3; send 17h/, 'text "a"; wait 10ms; cmd 13'],
    ['oled0010', 'cmd 08 30 0C C0; text "a"', /1-line mode/, 'cmd C0; text "a"'],
    [
      'oled0010',
      'cmd 40; data 00 00 00 00 00 00 00 00; cmd 80; data 00',
      /CGRAM character has no dots/,
      'text "a"; cmd 80 0D; wait 0.45s',
    ],
    ['oled0010', 'cmd 1F 01 17; text "a"; cmd 1F', /other mode is selected/, 'text "a"; cmd 1F 01'],
    ['oled0010', 'cmd 1F 01 D0; data FF', /columns from 0 to 79/, 'cmd 1F 01 CF; data FF'],
    ['oled0010', 'text "a"; power vdd off', /VDD is off/, 'text "a"; cmd 08; power vdd off'],
    ['rs0012', 'cmd 03 2C 00; text "a"', /no DC-DC converter runs since line 3/, 'cmd 03 2C 00'],
    ['rs0012', 'cmd 11; text "a"', /oscillator is off/, 'cmd 11; text "a"; cmd 15'],
    ['rs0012', 'power vcc off; text "a"', /VCC, is off/, 'power vcc off; text "a"; power vcc on'],
  ],
  'cgram-disabled': [
    ['us2066', 'cmd 48; data 1F; cmd 80; data 01 41', /code 01h at line 6.*OPR is 11 since reset/, 'data 01 41'],
    ['us2066', 'data 01 41; cmd 48; data 1F', /code 01h at line 3/, 'data 01 41; cmd 50; data 1F'],
    [
      'us2066',
      'cmd 2A 72; data 0A; cmd 28 68; data 00 00 00 00 00 00 00 1F 1F; cmd 80; data 05 06',
      /06h.*OPR is 10/,
      'cmd 2A 72; data 09; cmd 28 70; data 1F 00 00 00 00 00 00 00; cmd 80; data 06 0E',
    ],
  ],
  'entry-mode-unset': [
    ['rs0012', 'reset; cmd 38 0C 03 2D 0C 00 00; text "ab"', /I\/D=0.*send 06h/, 'cmd 04 8F; text "ab"'],
    ['oled0010', 'power vdd off; power vdd on; wait 10ms; cmd 0C; text "a"', /line 7/, 'text "a"'],
  ],
  'function-set-while-on': [
    ['oled0010', 'cmd 30', /30h at line 3 changed N/, 'cmd 38 08 30 0C'],
    ['rs0012', 'cmd 30', /send 08h before it/, 'cmd 38'],
  ],
};

describe.each(Object.entries(RULES))('%s', (code, rules) => {
  test.each(rules)('%s: %s', (chip, script, message, nearMiss) => {
    const diagnostics = afterStartUp(chip, script);
    expect(told(diagnostics)).toEqual([expect.stringMatching(message)]);
    expect(diagnostics[0].code).toBe(code);
    expect(told(afterStartUp(chip, nearMiss))).toEqual([]);
  });
});

test('the OLED-0010 forbids two font tables on a 4-bit bus alone', () => {
  const on = (bus, script) => told(findings(`wait 10ms; ${script}`, { module: 'oled0010-16x2', bus }));
  expect(on('6800-4', 'nibble 2; cmd 29')).toEqual([expect.stringMatching(/^forbidden-setting: 29h .*FT=01/)]);
  expect([...on('6800-4', 'nibble 2; cmd 2A'), ...on('spi', 'cmd 29')]).toEqual([]);
});

test('a byte that is dropped is told so', () => {
  expect(told(afterStartUp('us2066', 'i2c 3C 00 80 80', { busy: 'drop' }))).toEqual([
    expect.stringContaining('dropped'),
  ]);
});

test('ten thousand repeats of one fault are one entry', () => {
  expect(afterStartUp('oled0010', 'repeat 10000; cmd 19; end')).toMatchObject([{ count: 10_000, line: 4 }]);
});

test.each([
  ['nhd-0420cw', '8080-8'],
  ['rs0012-16x2', '6800-8'],
])('every byte in every order leaves %s with few entries', (module, bus) => {
  const bench = createBench({ module, bus, pace: false });
  for (let step = 0, seed = 1; step < 10_000; step++) {
    seed = (seed * 48_271) % 2_147_483_647;
    bench[seed & 0x700 ? 'command' : 'data'](seed & 0xff);
  }
  const { length } = bench.finish().diagnostics;
  expect(length).toBeGreaterThan(5);
  expect(length).toBeLessThan(80);
});
