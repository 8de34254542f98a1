import { expect, test } from 'vitest';
import { runScript } from '../stimulus/script/run-script.ts';
import { createBench } from './bench.ts';

const OLED = 'module oled0010-16x2\nbus 6800-4\nwait 500ms\n';
const SOUND = `${OLED}nibble 0 0 0 0 0 2\ncmd 28 08 17 01 02 06 0C\ntext "Hi"`;
const WIDE = 'module oled0010-16x2\nwait 500ms\ncmd 38 06 0C ';
const NEWHAVEN = 'cmd 01 0C 2A 06 28\ntext "Hi"';
const run = (script, corner, options = {}) => runScript(script, { ...options, corners: [corner] });
const storyIn = ({ diagnostics }) => diagnostics.find(({ message }) => message.includes('with the host reset'));

test.each([
  [
    `${OLED}nibble 3\ncmd 32 28 01 02 06 0C\ntext "Hi"`,
    'interrupted:8',
    'partial-frame',
    /between the halves of 02h at line 5, the chip stays half a byte out of step.*five nibbles 0/,
  ],
  [`${OLED}nibble 2\ncmd 28 01 02 06 0C\ntext "Hi"`, 'restart', 'partial-frame', /already in 4-bit mode/],
  [NEWHAVEN, 'interrupted:3', 'stale-state', /after 2Ah at line 1, .*RE=1.*0Ch at line 1 is taken for "extended/],
  ['cmd 0C 01 2A 06 79 81 7F 78 28\ntext "Hi"', 'interrupted:6', 'missing-argument', /waits for an argument/],
  ['cmd 2A 06 28 0C 80\ntext "Hi"', 'restart', 'stale-state', /nothing clears it; send 01h/],
  [
    `${WIDE}01\ntext "Hi"`,
    'restart',
    'stale-state',
    /AC keeps its old value, so 48h at line 4 lands at DDRAM 02h, not at DDRAM 00h/,
  ],
  [`${WIDE}01 80 1C\ntext "Hi"`, 'restart', 'stale-state', /it has shift=126 \(not 127\); let the start-up send 02h/],
])('%j in %s tells why it fails', (script, corner, code, message) => {
  expect(storyIn(run(script, corner))).toMatchObject({
    code,
    severity: 'warning',
    message: expect.stringMatching(message),
  });
});

test('a start-up that recovers gets no warning', () => {
  for (const corner of ['restart', 'interrupted:7', 'interrupted:21', 'interrupted:9999']) {
    const { text, diagnostics } = run(SOUND, corner);
    expect([corner, text[0].trimEnd(), diagnostics]).toEqual([corner, 'Hi', []]);
  }
});

test.each([
  ['i2c', {}, 5],
  ['spi', {}, 5],
  ['8080-4', {}, 10],
  ['6800-4', { backpack: 0x27 }, 10],
])('on %s %j, five bytes come before the cut at %i', (bus, more, count) => {
  const log = [];
  const { text } = run(`${NEWHAVEN}\nread status`, `interrupted:${count}`, {
    bus,
    ...more,
    log: (line) => log.push(line),
  });
  expect(log.map((line) => line.match(/ (\w\w)h /)?.[1] ?? 'reset').join(' ')).toMatch(
    /^01 0C 2A 06 28 reset 01 0C 2A 06 28 48 69 ..$/,
  );
  expect(text[0].trimEnd()).toBe('Hi');
});

test('only the last run gives reads and failures, and a character keeps its code under another font table', () => {
  const { reads, failures } = run('cmd 0C 2A 06 28 80\nread status\nexpect row 1 ""', 'restart');
  expect([reads, failures.map(({ line }) => line)]).toEqual([[0], [3]]);
  expect(() => run('cmd 01\ntext "Ω$"\ncmd 2A 72\ndata 04\ncmd 28', 'restart')).not.toThrow();
});

test('boot runs a driver twice, synchronous or not, and nothing else may drive such a bench', async () => {
  const driver = (oled) => oled.command(0x2a, 0x06, 0x28, 0x0c, 0x80).text('Hi');
  const open = () => createBench({ corners: ['restart'] });
  const [now, later] = [open(), open()];
  expect(now.boot(driver)).toBeUndefined();
  await later.boot(async (oled) => driver(await Promise.resolve(oled)));
  expect([now, later].map((oled) => oled.frame().text[0].slice(0, 12))).toEqual(['Hid text old', 'Hid text old']);
  expect(() => now.boot(driver)).toThrow('only once');
  expect(() => driver(open())).toThrow('boot(');
  const ignored = open();
  expect(() => ignored.boot(() => driver(ignored))).toThrow('as its argument');
  expect(() => open().finish()).toThrow('boot(');
});
