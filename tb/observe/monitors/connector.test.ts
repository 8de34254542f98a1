import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { runScript } from '../../stimulus/script/run-script.ts';
import { findings, told } from './fixtures.ts';

const only = (pattern) => [expect.stringMatching(pattern)];
const SHOWN = {
  so1602a: 'cmd 0C',
  'nhd-0216cw': 'cmd 2A 06 28 0C',
  'oled0010-16x2': 'wait 10ms\ncmd 38 06 0C',
};

test.each([
  ['so1602a', 'reset', /so1602a has no RES# pin/],
  ['oled0010-16x2', 'reset', /has no RES# pin/],
  ['nhd-0216cw', 'power vcc off', /has no VCC pin/],
  ['oled0010-16x2', 'power v16 on', /has no V16 pin/],
])('%s: %s does nothing, and is missing-pin', (module, statement, message) => {
  const { ok, diagnostics } = runScript(`${SHOWN[module]}\ntext "Hi"\n${statement}\nexpect row 1 "Hi"`, { module });
  expect(ok).toBe(true);
  expect(diagnostics).toMatchObject([{ code: 'missing-pin', message: expect.stringMatching(message) }]);
});

test('a module with one supply starts and stops by that alone', () => {
  const cycle = 'power vdd off; wait 1ms; power vdd on; wait 1ms; cmd 2A 06 28 0C; text "Hi"';
  expect(findings(cycle, { module: 'nhd-0420cw' })).toEqual([]);
  expect(findings(cycle, { module: 'so1602a' })).toMatchObject([{ code: 'power-sequence', severity: 'note' }]);
});

test('the SO1602A hears I²C only while CS# is low', () => {
  const bench = createBench({ module: 'so1602a' }).command(0x0c);
  const { text, diagnostics } = bench.pins({ cs: 1 }).text('a').pins({ cs: 0 }).text('b').finish();
  expect(text[0].trim()).toBe('b');
  expect(told(diagnostics)).toEqual(only(/^no-acknowledge: .*CS# was high/));
});

test("V16 lights an RS0012's panel in place of its converters", () => {
  const bench = createBench({ module: 'rs0012-40x2' }).wait('500ms').command(0x38, 0x06, 0x0c, 0x93).text('Hi');
  const row = (on) => bench.power('v16', on).frame().text[0].trim();
  expect([row(false), row(true), row(false), row(true)]).toEqual(['', 'Hi', '', 'Hi']);
  expect(bench.finish().diagnostics).toEqual([]);
});

const regulator = (byte) => `cmd 2A 71; data ${byte}; cmd 06 28`;
test.each([
  ['5V', `${regulator('00')} 0C`, only(/^forbidden-setting: .*regulator.*5Ch/)],
  ['5V', `cmd 0C; ${regulator('00')}`, only(/regulator/)],
  ['5V', `cmd 0C 08; ${regulator('00')} 0C`, only(/regulator/)],
  ['5V', `cmd 0C 08; ${regulator('00')}; wait 1ms; ${regulator('5C')} 0C`, []],
  ['5V', 'power vdd off; power vdd on; wait 0.9ms; reset; cmd 08', only(/^power-sequence: .*wait 1 ms/)],
  ['5V', 'power vdd off; power vdd on; wait 1ms; reset; cmd 0C', []],
  ['3.3V', `${regulator('00')} 0C; ${regulator('5C')}`, []],
])('with %s I/O: %s', (io, script, expected) => {
  expect(told(findings(script, { bus: 'spi', io }))).toEqual(expected);
});
