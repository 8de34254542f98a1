import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inputArguments } from './check-flags.ts';
import { oledRtl, resultOf, scratchFolder } from './fixtures.ts';
import { createProgram } from './program.ts';

const FRAGILE = 'cmd 01 0C 2A 06 28\ntext "Hi"\n';

test('the command that repeats a failure writes none of the outputs of the check', () => {
  const check = createProgram().commands.find((command) => command.name() === 'check');
  const outputs = check.options.filter(({ helpGroupHeading }) => /^(Output|Waveforms):$/.test(helpGroupHeading));
  check.parent.args = ['check', 'a.oled', ...outputs.flatMap(({ long, required }) => (required ? [long, 'x'] : long))];
  expect([outputs.length > 10, inputArguments(check)]).toEqual([true, ['a.oled']]);
});

test('a failure is shown with its glass, its reason, its cure and a command that repeats it', async () => {
  const path = scratchFolder({ 'a.oled': FRAGILE });
  const { status, out } = await oledRtl('check', '--bus=6800-8', path('a.oled'), '--png', path('a.png'));
  expect([status, existsSync(path('a.png'))]).toEqual([1, true]);
  expect(out).toMatch(/FAIL interrupted +cut at every one of 7 strobes; 2 went wrong/);
  expect(out).toMatch(/interrupted:3, the earliest.*row 1 "��.*Why: reset after 2Ah at line 1.*Cure: start with 78h/s);
  const [, command] = out.match(/Repeat: oled-rtl (.*) --vcd interrupted-3.vcd/);
  expect(command).toBe(`run --bus=6800-8 ${path('a.oled')} --corner interrupted:3`);

  const { corners } = await resultOf('check', path('a.oled'), '--bus', '6800-8');
  expect(corners.map(({ name, seen, ok, repeat }) => [name, seen, ok, repeat])).toEqual([
    ['restart', true, true, undefined],
    ['interrupted', true, false, 'interrupted:3'],
    ['random-ram', true, true, undefined],
    ['worst-case', false, true, undefined],
  ]);
  expect((await resultOf(...command.split(' '))).pixels).toEqual(corners[1].pixels);
});

test('a capture is checked as the script that made it, whatever its name', async () => {
  const path = scratchFolder({ 'a.oled': FRAGILE });
  await oledRtl('run', path('a.oled'), '--bus', '6800-8', '--vcd', path('bus'), '--trace', 'pins.*');
  const { corners } = await resultOf('check', path('bus'));
  expect(corners.flatMap(({ repeat }) => repeat ?? [])).toEqual(['interrupted:3', 'worst-case']);
  expect((await resultOf('replay', path('bus'), '--corner', 'interrupted:3')).pixels).toEqual(corners[1].pixels);
});

test('the example passes, unless the ordinary run fails or sends nothing', async () => {
  const { out: example } = await oledRtl('example', '--bus', '6800-8');
  const scripts = {
    'good.oled': example,
    'wrong.oled': `${example}expect row 2 "x"`,
    'idle.oled': 'bus 6800-8\nwait 1ms',
  };
  const path = scratchFolder(scripts);
  const statuses = [];
  for (const name of Object.keys(scripts)) statuses.push((await oledRtl('check', path(name), '--strict')).status);
  expect(statuses).toEqual([0, 1, 1]);
});

test('a warning of the ordinary run comes first, and a corner that was never seen gets one line', async () => {
  const hasty = 'module oled0010-16x2\nwait 500ms\ncmd 38 08 17 06 0C 01\npace off\nwait 2ms\ncmd 02\ntext "Hi"';
  const path = scratchFolder({ 'mirrored.oled': 'module nhd-0216cw\ncmd 0C\ntext "Hi"', 'hasty.oled': hasty });
  const broken = await oledRtl('check', path('mirrored.oled'));
  expect([broken.status, broken.out.includes('FAIL')]).toEqual([1, false]);
  expect(broken.out).toMatch(
    /warning picture-remapped.*The ordinary run fails the check.*may be the right one: restart/s,
  );
  const { status, out } = await oledRtl('check', '--', path('hasty.oled'));
  expect([status, out.match(/worst-case/g).length, out.match(/row 1/g).length]).toEqual([0, 1, 1]);
  expect(out).toMatch(/^risk worst-case +not seen on real parts/m);
});

test.each([
  ['menu.py', 'it is a program, so give its command after --'],
  ['python3 menu.py', 'a program and its arguments after --'],
  ['--mcu atmega328p -- true', 'it is a program, so --mcu does not apply'],
  ['a.oled --for 1s', 'it is a script, so --for does not apply'],
  ['a.hex', 'it is firmware, so give --for <time>'],
  ['a.csv --mcu atmega328p', 'it is a capture, so --mcu does not apply'],
  ['a.oled --corner fast', '--corner'],
  ['missing', 'missing'],
])('check %s is refused', async (args, message) => {
  expect(await oledRtl('check', ...args.split(' '))).toMatchObject({
    status: 2,
    err: expect.stringContaining(message),
  });
});
