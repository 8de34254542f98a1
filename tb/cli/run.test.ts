import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readVcd } from '../../sim/testing/read-vcd.ts';
import { MODULES } from '../board/chips/modules.ts';
import { oledRtl, scratchFolder } from './fixtures.ts';

const HELLO = 'module so1602a\ncmd 0C\ntext "Tür"\nexpect row 1 "Tür"\n';

test('run draws the glass in 80 columns, with no colour in a pipe', async () => {
  const { status, out } = await oledRtl('run', 'tb/examples/nhd-0420cw.oled');
  expect(status).toBe(0);
  expect(out).toContain('row 2 "From the bus pins to"');
  expect(out).not.toContain('\x1b');
  expect(Math.max(...out.split('\n').map((line) => line.length))).toBeLessThanOrEqual(80);
});

test('--json prints the result alone', async () => {
  const at = scratchFolder({ 'a.oled': HELLO });
  const result = JSON.parse((await oledRtl('run', at('a.oled'), '--json', '--log', '--vcd', at('a.vcd'))).out);
  expect(Object.keys(result).join(' ')).toBe(
    'formatVersion module bus timeNs ok pixels text frameHz brightness reads diagnostics failures',
  );
  expect(result).toMatchObject({ formatVersion: 1, module: 'so1602a', bus: 'i2c', ok: true, brightness: 0.5 });
  expect((await readVcd(readFileSync(at('a.vcd')))).endNs).toBe(result.timeNs);
  expect(readdirSync(at()).sort()).toEqual(['a.filters', 'a.gtkw', 'a.oled', 'a.overview.gtkw', 'a.vcd']);
});

test('a script gives one result however it was saved', async () => {
  const saved = {
    'plain.oled': HELLO,
    'windows.oled': Buffer.from(HELLO.replaceAll('\n', '\r\n'), 'latin1'),
    'utf16.oled': Buffer.from(`\uFEFF${HELLO}`, 'utf16le'),
    'mac.oled': `\uFEFF${HELLO.normalize('NFD')}`,
  };
  const at = scratchFolder(saved);
  const results = [];
  for (const name of Object.keys(saved)) results.push(await oledRtl('run', at(name), '--json'));
  expect(results).toEqual(Array(4).fill({ ...results[0], status: 0 }));
});

test('a failed expect gives status 1, and so does a warning under --strict', async () => {
  const at = scratchFolder({ 'wrong.oled': `${HELLO}expect row 2 "x"`, 'hasty.oled': `pace off\n${HELLO}cmd 02 80` });
  const wrong = await oledRtl('run', at('wrong.oled'));
  expect(wrong).toMatchObject({ status: 1, out: expect.stringContaining('wrong.oled:5') });
  expect(await oledRtl('run', at('hasty.oled'))).toMatchObject({
    status: 0,
    out: expect.stringContaining('write-while-busy'),
  });
  expect((await oledRtl('run', at('hasty.oled'), '--strict')).status).toBe(1);
});

test.each([
  ['before the run', 'cmd 0C\ncmd XY'],
  ['in the run', 'cmd 0C\ntext "Ж"'],
])('a fault found %s gives status 2 and one line, and leaves earlier files whole', async (_, script) => {
  const at = scratchFolder({ 'a.oled': script, 'a.vcd': 'earlier', 'a.png': 'earlier' });
  const { status, out, err } = await oledRtl('run', at('a.oled'), '--vcd', at('a.vcd'), '--png', at('a.png'));
  expect([status, out]).toEqual([2, '']);
  expect(err).toMatch(/^oled-rtl: .*a\.oled:2: .*\n$/);
  expect(readdirSync(at()).sort()).toEqual(['a.oled', 'a.png', 'a.vcd']);
  expect(['a.vcd', 'a.png'].map((name) => readFileSync(at(name), 'utf8'))).toEqual(['earlier', 'earlier']);
});

test.each([
  [['--module', 'nhd-0420cv'], 'did you mean nhd-0420cw?'],
  [['--bus', 'ic2'], 'i2c'],
  [['--bus', 'spi'], 'so1602a has no bus "spi"'],
  [['--strikt'], 'Did you mean --strict?'],
  [['--to', '1ms'], 'need --vcd'],
  [['--from', 'soon'], '--from: "soon" is not a time'],
  [['--font', 'missing.bdf'], 'missing.bdf: cannot read it: there is no such file'],
  [['--vcd', 'tb'], 'it is a folder'],
  [['--vcd', 'package.json/a.vcd'], 'not a folder'],
  [['--vcd', 'a\nb.vcd'], 'control character'],
])('%j is refused', async (flags, cause) => {
  const at = scratchFolder({ 'a.oled': HELLO });
  expect(await oledRtl('run', at('a.oled'), ...flags)).toMatchObject({
    status: 2,
    err: expect.stringContaining(cause),
  });
});

test('an output may not replace the input', async () => {
  const at = scratchFolder({ 'a.oled': HELLO });
  expect((await oledRtl('run', at('a.oled'), '--vcd', at('a.oled'))).status).toBe(2);
  expect(readFileSync(at('a.oled'), 'utf8')).toBe(HELLO);
});

test('Ctrl-C ends a long run, and leaves a VCD that opens', async () => {
  const at = scratchFolder({ 'a.oled': `${HELLO}wait 9min` });
  const run = oledRtl('run', at('a.oled'), '--vcd', at('a.vcd'), '--trace', 'us2066.fr');
  await new Promise((resume) => setTimeout(resume, 20));
  process.listeners('SIGINT').at(-1)();
  expect(await run).toMatchObject({ status: 130, err: expect.stringContaining('Interrupted') });
  const { traces, endNs } = await readVcd(readFileSync(at('a.vcd')));
  expect(traces['us2066.fr'].changes.length).toBeGreaterThan(2);
  expect(endNs).toBeGreaterThan(0);
  expect(existsSync(at('a.gtkw'))).toBe(true);
});

test('test runs every script, also after a bad one, and counts them', async () => {
  const at = scratchFolder({ 'a.oled': 'expect row 1 "x"', 'b.OLED': HELLO, 'notes.txt': 'no script' });
  expect(await oledRtl('test', at('b.OLED'))).toMatchObject({
    status: 0,
    out: expect.stringMatching(/\n1 passed, 0 failed\n$/),
  });
  expect(await oledRtl('test', at())).toMatchObject({
    status: 1,
    out: expect.stringMatching(/\n1 passed, 1 failed\n$/),
  });
  const { status, out } = await oledRtl('test', at('notes.txt'), at('b.OLED'));
  expect([status, out.split('\n').at(-2)]).toEqual([2, '1 passed, 1 failed']);
  expect(await oledRtl('test', 'docs/images')).toMatchObject({
    status: 2,
    err: expect.stringContaining('no .oled script'),
  });
});

test('list names the modules, their part numbers, and those with no reset pin', async () => {
  const { out } = await oledRtl('list');
  for (const { name } of MODULES) expect(out).toMatch(new RegExp(`^${name} `, 'm'));
  expect(out).toMatch(/^NHD-0216AW, NHD-0216MW +nhd-0216aw$/m);
  expect(out).toContain("These have no res: so1602a, so2002a, the OLED-0010's modules.");
});

test('help has examples', async () => {
  expect(await oledRtl('run', '--help')).toMatchObject({ status: 0, out: expect.stringContaining('Examples:') });
  expect(await oledRtl('rnu')).toMatchObject({ status: 2, err: expect.stringContaining('Did you mean run?') });
});
