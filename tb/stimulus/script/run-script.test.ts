import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runScript } from './run-script.ts';

const EXAMPLES = readdirSync('tb/examples', { recursive: true }).filter((file) => file.endsWith('.oled'));

test.each(EXAMPLES)('the example %s passes, with no diagnostic', (file) => {
  const text = readFileSync(`tb/examples/${file}`, 'utf8');
  expect(text).toMatch(/^expect /m);
  expect(runScript(text)).toMatchObject({ ok: true, failures: [], diagnostics: [] });
});

test('each kind of expect can fail, says what it found, and lets the run go on', () => {
  const { ok, failures, text } = runScript(`module so1602a
    expect read 00
    cmd 0C
    text "T"
    read status
    repeat 3
      expect row 1 "t"
    end
    expect dots 0 0 "....."
    expect read 02
    expect warning bus-timing
    text "ick"`);
  expect(ok).toBe(false);
  expect(text[0].trimEnd()).toBe('Tick');
  expect(failures.map(({ timeNs }) => Math.round(timeNs / 1e6))).toEqual([0, 14, 57, 57, 72]);
  expect(failures).toMatchObject([
    { line: 2, message: 'nothing was read, but 00 was expected' },
    { line: 7, message: 'row 1 shows "T", not "t"' },
    { line: 9, message: 'the dots from column 0 of row 0 are "#####", not "....."' },
    { line: 10, message: 'the last bytes read are 01, not 02' },
    { line: 11, message: 'the warning bus-timing was not raised' },
  ]);
});

test('a row must match whole, but for trailing spaces', () => {
  const holds = (row) => runScript(`module so1602a\ncmd 0C\ntext " ab\\x01"\nexpect row 1 "${row}"`).ok;
  expect([' ab①', ' ab\\x01   ', ' ab', 'ab①', ' ab①c'].map(holds)).toEqual([true, true, false, false, false]);
});

test('expect warning looks at the whole run, wherever it stands', () => {
  expect(runScript('expect warning no-acknowledge\ni2c 3D 00').ok).toBe(true);
});

test('text is encoded for the ROM of that moment', () => {
  const codeIn = (rom) => runScript(`cmd 2A 72\ndata ${rom}\ncmd 28\ntext "ä"\ncmd 80\nread data 2`).reads[1];
  expect([codeIn('00'), codeIn('08')]).toEqual([0x7b, 0x84]);
  expect(() => runScript('\ntext "Ж"', { file: 'a.oled' })).toThrow(
    /^a.oled:2: .*us2066-c, has no "Ж"; it is in us2066-b/,
  );
});

test('a poll that cannot end fails the script and stops it', () => {
  expect(runScript('power vdd off\npoll\nread status')).toMatchObject({
    ok: false,
    failures: [{ line: 2 }],
    reads: [],
  });
});

test('time that only shows in the run meets the limit too', () => {
  expect(() => runScript('clock 10Hz\ncmd 01 01', { maxTimeNs: 3e9 })).toThrow('over the limit');
  expect(() => runScript('repeat 500\nexpect row 1 ""\nend', { maxTimeNs: 1e8 })).toThrow('over the limit');
});
