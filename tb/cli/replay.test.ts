import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { resultOf, scratchFolder } from './fixtures.ts';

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
  const inFolder = scratchFolder({ 'idle.hex': ':02000000FFCF30\n:00000001FF\n' });
  const run = (time) => resultOf('firmware', inFolder('idle.hex'), '--module', 'so1602a', '--for', time);
  expect((await run('20ms')).timeNs).toBeGreaterThan(20e6);
  await expect(run('11min')).rejects.toThrow('limit');
});
