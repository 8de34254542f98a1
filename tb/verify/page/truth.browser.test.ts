/** The page says nothing that the command would contradict. */
import { expect, test } from 'vitest';
import { oledRtl } from '../../cli/fixtures.ts';
import { PUMP, START, withPages } from './fixtures.ts';

const pageOf = withPages();
const alertOf = (page) => page.getByRole('alert').innerText();

test('the script that runs first gives the set-up, and a script that differs from it is refused', async () => {
  const files = { 'init.oled': 'module so1602a\nclock 100kHz\ncmd 01 0C' };
  const { viewer, page } = await pageOf('text "one"', { files, flags: ['--after', 'init.oled'] });
  await viewer.retype('text "two"\nexpect row 1 "other"');
  expect((await viewer.text())[0]).toBe('two'.padEnd(16));
  expect(await viewer.verdict()).toEqual(['failed']);

  await viewer.retype('clock 400kHz\ntext "x"');
  expect(await alertOf(page)).toMatch(/^init\.oled: its clock is not .* The page takes no flags/);
  await viewer.retype('module so2002a\ntext "x"');
  expect(await alertOf(page)).toMatch(/^init\.oled: its module is not .* or pick a module above$/);
  expect(await viewer.verdict()).toEqual(['no result']);
  await viewer.pick('Module', 'so2002a');
  expect((await viewer.text())[0]).toBe('x'.padEnd(20));
});

test('a script that is refused or still runs has no verdict, and a mended error goes at once', async () => {
  const { viewer, page } = await pageOf(`${START}\ntext "a"`);
  expect(await viewer.verdict()).toEqual(['passed']);
  await viewer.pick('Corner', 'four-zeros');
  expect(await viewer.verdict()).toEqual(['no result']);
  await viewer.pick('Corner', '');
  expect(await viewer.verdict()).toEqual(['passed']);

  await viewer.retype('wait 10ms\ncmd 0C\ncmd 1G');
  expect(await viewer.verdict()).toEqual(['no result']);
  expect(await alertOf(page)).toMatch(/^line 3: .*"1G"/);
  expect((await page.locator('.cm-lintRange-error').allInnerTexts()).join('')).toBe('cmd 1G');

  await viewer.enterScript(`${START}\nwait 590s`);
  await page.getByRole('alert').waitFor({ state: 'detached' });
  expect(await viewer.verdict()).toEqual(['running']);
});

test('the page of check does not pass off the ordinary run as the verdict', async () => {
  const { page, result } = await pageOf('module so1602a\ncmd 0C\ntext "a"', { command: 'check' });
  expect(result.ok).toBe(false);
  expect(await page.locator('header').innerText()).toContain('This is the ordinary run');
});

test('a failure leads to the picture that it tells of, and --expect still judges an edit', async () => {
  const text = `${START}\nrepeat 3\ntext "ab"\nexpect row 1 "ab"\nend\nwait 200ms\ncmd 01\ntext "last"`;
  const { viewer, page } = await pageOf(text, { flags: ['--expect', 'abababab'] });
  for (const [message, shown] of [
    [/row 1 shows "abab"/, 'abab'],
    [/no screen shows/, 'ababab'],
  ]) {
    await page.getByRole('button', { name: message }).click();
    await viewer.settle();
    expect((await viewer.text())[0].trim()).toBe(shown);
  }
  await viewer.retype(`${START}\ntext "abab"`);
  expect(await viewer.verdict()).toEqual(['failed']);
});

test('each occurrence of a warning can be reached, on a page that lacks the first', async () => {
  const text = `${START}\ntext "a"\nrepeat 5\ncmd 2A C0 28\nwait 300ms\nend`;
  const { viewer, page, path } = await pageOf(text, { flags: ['--from', '500ms'] });
  const { out } = await oledRtl('run', path('pump.oled'), '--log');
  const timesNs = [...out.matchAll(/([\d.]+) ms .* cmd +C0h/g)].map(([, ms]) => Math.round(ms * 1e6));
  const warning = page.getByRole('listitem').filter({ hasText: 'undefined-command' });
  expect(await warning.innerText()).not.toContain('not on this page');
  const reached = [];
  for (const name of [/undefined-command/, 'Next', 'Next', 'Previous']) {
    await warning.getByRole('button', { name }).click();
    await viewer.settle();
    reached.push(await viewer.cursorNs());
  }
  expect(reached).toEqual([2, 3, 4, 3].map((at) => timesNs[at]));
  expect(await warning.innerText()).toContain('2/3');
  expect(await page.locator('.entry.warning').count()).toBe(3);
});

test('--from and --to cut the page, and a script is cut again when it is edited', async () => {
  const { viewer, page } = await pageOf(PUMP, { flags: ['--from', '600ms', '--to', '700ms'] });
  expect(await viewer.cursorNs()).toBe(700e6);
  await viewer.retype(`${PUMP.replace('running', ' stopped')}expect row 2 "x"`);
  await viewer.type('Escape', 'Home');
  expect([await viewer.cursorNs(), (await viewer.text())[0].trim()]).toEqual([600e6, 'Pump 1 stopped']);
  for (const name of [/undefined-command.*not on this page/, /failed.*not on this page/])
    expect(await page.getByRole('button', { name }).isDisabled()).toBe(true);
});

test('in graphic mode the RAM marks the next cell, and the waves name addresses as the log does', async () => {
  const { viewer, page } = await pageOf('module oled0010-100x16\nwait 10ms\ncmd 38 48 1F 0C 06 85 41\ndata FF 81');
  const next = page.locator('.pattern .next');
  expect([await next.getAttribute('x'), await next.getAttribute('y')]).toEqual(['7', '8']);
  for (const [logged, shown] of [
    ['Set Graphic Y Address', 'GRAPHIC_Y_ADDRESS'],
    ['Set Graphic X Address', 'GRAPHIC_X_ADDRESS'],
    ['Set CGRAM Address', 'CGRAM_ADDRESS'],
  ]) {
    await page.getByRole('listbox').getByText(logged).click();
    await viewer.settle();
    expect(await viewer.readings()).toContainEqual(['transfer.meaning', shown]);
  }
  expect(await next.count()).toBe(0);
});
