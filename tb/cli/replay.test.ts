import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { record } from '../stimulus/captures/capture-fixtures.ts';
import { oledRtl, resultOf, scratchFolder } from './fixtures.ts';

const IDLE_HEX = ':02000000FFCF30\n:00000001FF\n';

test('a run, its VCD and the script made from that give the same picture', async () => {
  const inFolder = scratchFolder({ 'first.oled': 'module so1602a\ncmd 0C\ntext "Round trip"' });
  const result = await resultOf(
    'run',
    inFolder('first.oled'),
    '--vcd',
    inFolder('run.vcd'),
    '--trace',
    'pins.*',
    '--trace',
    'bench.*',
  );
  expect(result.text[0].trim()).toBe('Round trip');
  expect(await resultOf('replay', inFolder('run.vcd'), '--script', inFolder('second.oled'))).toEqual({
    ...result,
    connections: expect.objectContaining({ scl: 'pins.scl', sda: 'pins.sda' }),
  });
  expect((await resultOf('run', inFolder('second.oled'))).pixels).toEqual(result.pixels);
});

test('a fault late in a capture leaves an earlier script whole', async () => {
  const inFolder = scratchFolder({ 'bus.csv': `A,B\n${'0,1\n1,1\n'.repeat(10_001)}2,1\n`, 'bus.oled': 'earlier' });
  const flags = [
    '--module',
    'so1602a',
    '--map',
    'scl=A,sda=B',
    '--sample-rate',
    '500kHz',
    '--script',
    inFolder('bus.oled'),
  ];
  await expect(resultOf('replay', inFolder('bus.csv'), ...flags)).rejects.toThrow(
    'bus.csv:20004: "2" in the column "A"',
  );
  expect(readFileSync(inFolder('bus.oled'), 'utf8')).toBe('earlier');
  expect(readdirSync(inFolder())).toEqual(['bus.csv', 'bus.oled']);
});

test('a lead-in gets the power-on wait over before a triggered recording starts', async () => {
  const inFolder = scratchFolder({
    'bus.csv': 'Time [us],rs,e,d4,d5,d6,d7\n0,0,0,1,1,0,0\n1,0,1,1,1,0,0\n2,0,0,1,1,0,0\n',
  });
  const codes = async (...flags) => {
    const { diagnostics } = await resultOf('replay', inFolder('bus.csv'), '--module', 'oled0010-16x2', ...flags);
    return diagnostics.map(({ code }) => code);
  };
  expect(await codes()).toContain('write-while-busy');
  expect(await codes('--lead-in', '20ms')).toEqual([]);
});

test('what is not a file is refused', async () => {
  const inFolder = scratchFolder();
  await expect(resultOf('replay', inFolder())).rejects.toThrow('it must be a file');
  await expect(resultOf('replay', inFolder('none.sr'))).rejects.toThrow('no such file');
});

test('firmware runs for the time asked, within the limit', async () => {
  const inFolder = scratchFolder({ 'idle.hex': IDLE_HEX });
  const run = (time) => resultOf('firmware', inFolder('idle.hex'), '--module', 'so1602a', '--for', time);
  expect((await run('20ms')).timeNs).toBeGreaterThan(20e6);
  await expect(run('11min')).rejects.toThrow('limit');
});

describe('--after', () => {
  const START_UP = 'module so1602a\ncmd 0C\ntext "A"\n';
  const late = () => record({ module: 'so1602a' }, (bench) => bench.text('B'));

  test('a recording that begins late gets a hint, and then its start-up', async () => {
    const inFolder = scratchFolder({ 'bus.csv': late(), 'up.oled': START_UP });
    const { diagnostics } = await resultOf('replay', inFolder('bus.csv'), '--module', 'so1602a');
    expect(diagnostics).toMatchObject([{ code: 'nothing-shown', message: expect.stringContaining('--after') }]);
    const result = await resultOf('replay', inFolder('bus.csv'), '--after', inFolder('up.oled'));
    expect(result).toMatchObject({ text: ['AB'.padEnd(16), ' '.repeat(16)], diagnostics: [] });
  });

  test('a set-up that differs from that of the main script is refused, unless a flag settles it', async () => {
    const inFolder = scratchFolder({ 'up.oled': START_UP, 'b.oled': 'module nhd-0420cw', 'c.oled': 'module SO1602A' });
    const run = (name, ...flags) => resultOf('run', inFolder(name), '--after', inFolder('up.oled'), ...flags);
    await expect(run('b.oled')).rejects.toThrow('up.oled: its module is not that of the script that follows it');
    expect((await run('b.oled', '--module', 'so1602a')).module).toBe('so1602a');
    expect((await run('c.oled')).module).toBe('so1602a');
  });

  test("a script follows it, and its failures name it, and it is no host's traffic", async () => {
    const inFolder = scratchFolder({
      'up.oled': `${START_UP}expect row 1 "Z"`,
      'b.oled': 'text "B"',
      'idle.hex': IDLE_HEX,
    });
    const after = ['--after', inFolder('up.oled')];
    const { text, failures } = await resultOf('run', inFolder('b.oled'), ...after);
    expect([text[0].trim(), failures]).toMatchObject(['AB', [{ file: inFolder('up.oled'), line: 4 }]]);
    const { diagnostics } = await resultOf('firmware', inFolder('idle.hex'), '--for', '1ms', ...after);
    expect(diagnostics).toMatchObject([{ code: 'no-traffic' }]);
    await expect(resultOf('run', inFolder('b.oled'), ...after, '--vcd', after[1])).rejects.toThrow('already uses');
  });
});

test('what was connected is shown', async () => {
  const inFolder = scratchFolder({ 'idle.hex': IDLE_HEX });
  const args = ['firmware', inFolder('idle.hex'), '--for', '1ms', '--bus', 'spi', '--map', 'cs=none,sdo=A0'];
  expect((await oledRtl(...args)).out).toContain('connected: sclk=13 (PB5), sdi=11 (PB3), sdo=A0 (PC0)\n');
  expect((await resultOf(...args)).connections).toEqual({ sclk: '13 (PB5)', sdi: '11 (PB3)', sdo: 'A0 (PC0)' });
});
