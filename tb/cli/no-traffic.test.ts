import { expect, test } from 'vitest';
import { oledRtl, resultOf, scratchFolder } from './fixtures.ts';

test.each([
  ['', 1],
  ['# cmd 0C\nwait 1ms\nreset\ntext ""\nrepeat 0\ncmd 0C\nend\nexpect row 1 ""', 1],
  ['expect warning no-traffic', 0],
  ['repeat 1\nread status\nend', 0],
  ['i2c 3D 00', 0],
])('test of %j ends with status %i', async (script, status) => {
  const ran = await oledRtl('test', scratchFolder({ 'a.oled': script })('a.oled'));
  expect([ran.status, ran.out.includes('warning no-traffic')]).toEqual([status, status === 1]);
});

test('run warns of a script with no traffic, unless the script before it had some', async () => {
  const at = scratchFolder({ 'a.oled': 'wait 1ms', 'first.oled': 'cmd 0C' });
  const codes = async (...flags) => (await resultOf('run', at('a.oled'), ...flags)).diagnostics.map(({ code }) => code);
  expect(await codes()).toContain('no-traffic');
  expect(await codes('--after', at('a.oled'))).toContain('no-traffic');
  expect(await codes('--after', at('first.oled'))).not.toContain('no-traffic');
  expect((await oledRtl('run', at('a.oled'), '--strict')).status).toBe(1);
});
