import { expect, test } from 'vitest';
import { oledRtl, resultOf, scratchFolder } from './fixtures.ts';

const NOTED = 'module so1602a\ncmd 0C\npace off\ncmd 01\ntext "Hi"\n';
const SCRIPTS = { 'sound.oled': 'cmd 01', 'noted.oled': NOTED, 'warned.oled': `${NOTED}reset` };

test.each([
  [[], [0, 0, 0]],
  [
    ['--fail-on', 'warning'],
    [0, 0, 1],
  ],
  [
    ['--fail-on', 'note'],
    [0, 1, 1],
  ],
  [['--strict'], [0, 1, 1]],
  [
    ['--strict', '--fail-on', 'warning'],
    [0, 1, 1],
  ],
])('with %j, a sound, a noted and a warned script give %j', async (flags, expected) => {
  const at = scratchFolder(SCRIPTS);
  for (const command of ['run', 'test']) {
    const statuses = [];
    for (const name of Object.keys(SCRIPTS)) statuses.push((await oledRtl(command, at(name), ...flags)).status);
    expect(statuses).toEqual(expected);
  }
});

test('warnings come first, and the notes share one line unless they fail the run', async () => {
  const script = scratchFolder(SCRIPTS)('warned.oled');
  const { out } = await oledRtl('run', script);
  expect(out).toMatch(/^warning missing-pin .*\n.*\nnote: write-while-busy \(--strict explains\)$/m);
  expect(out).not.toContain('poll BF');
  expect((await oledRtl('run', script, '--strict')).out).toContain('poll BF');
});

test('a poll that never ends gives status 1, with the glass as far as the run came', async () => {
  const text = 'module us2066-16x4\nbus i2c\ncmd 2A 0D 28 0C\ntext "Hi"\npower vcc off\npower vdd off\npoll\ncmd 01';
  const script = scratchFolder({ 'hung.oled': text })('hung.oled');
  expect(await oledRtl('run', script)).toMatchObject({
    status: 1,
    out: expect.stringMatching(/endless-poll.*hung.oled:7/s),
  });
});

test('--io overrides the script, and survives a replay of its waveforms', async () => {
  const at = scratchFolder({ 'a.oled': 'bus spi\nio 3.3V\ncmd 2A 71\ndata 00' });
  const codes = async (...args) => (await resultOf(...args)).diagnostics.map(({ code }) => code);
  expect(await codes('run', at('a.oled'))).toEqual([]);
  expect(await codes('run', at('a.oled'), '--io', '5V', '--vcd', at('a.vcd'), '--trace', 'pins.*')).toEqual([
    'forbidden-setting',
  ]);
  expect(await codes('replay', at('a.vcd'))).toEqual(['forbidden-setting']);
});

test.each([
  [['--fail-on', 'error'], 'warning, note'],
  [['--io', '1.8V'], 'unknown I/O supply'],
])('%j is refused', async (flags, message) => {
  const script = scratchFolder(SCRIPTS)('sound.oled');
  expect(await oledRtl('run', script, ...flags)).toMatchObject({ status: 2, err: expect.stringContaining(message) });
});
