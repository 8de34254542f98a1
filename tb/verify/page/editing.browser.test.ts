/** No work is lost or hidden while a script is edited. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { resultOf } from '../../cli/fixtures.ts';
import { START, withPages } from './fixtures.ts';

const pageOf = withPages();

/** The command gives the page's result from the saved script. */
async function expectSavedAlike(viewer, ...flags) {
  const { path } = await viewer.download('Save script');
  const { text, timeNs, module, bus } = await resultOf('run', path, ...flags);
  expect([await viewer.text(), await viewer.cursorNs()]).toEqual([text, timeNs]);
  expect(await viewer.page.locator('header').innerText()).toContain(`${module} on ${bus}`);
  return readFileSync(path, 'utf8');
}

test('a saved script holds the module, the bus and the corner that were picked', async () => {
  const { viewer } = await pageOf(START);
  await viewer.retype('module so1602a # mine\nwait 10ms\nnibble 2\ncmd 28 06 0C\ntext "edited"');
  const picks = { Module: 'oled0010-16x2', Bus: '6800-4', Corner: 'random-ram' };
  for (const [chooser, value] of Object.entries(picks)) await viewer.pick(chooser, value);
  expect((await viewer.text())[0]).toMatch(/^edited/);
  expect(await expectSavedAlike(viewer)).toContain('\n# module so1602a # mine\n');
});

test('module files, sizes by name and the pin order of a backpack run and are saved as the command has them', async () => {
  const files = { 'panel.json': '{ "like": "oled0010-16x2", "columns": 12 }' };
  const flags = ['--module', 'panel.json', '--backpack', '3F:d=0-3,rs=4,rw=5,e=6', '--clock', '50kHz'];
  const text = 'wait 20ms\nnibble 3 3 3 2\ncmd 28 01 06 0C\ntext "file"';
  const { viewer, page } = await pageOf(text, { files, flags });
  await viewer.pick('Module', 'oled0010-8x2');
  await viewer.pick('Module', 'panel (its file)');
  expect((await viewer.text())[0]).toBe('file'.padEnd(12));
  expect(await expectSavedAlike(viewer)).toContain('\nbackpack 3F:d=0-3,rs=4,rw=5,e=6\n');

  await viewer.retype(`module oled0010-10x2\n${text}`);
  await viewer.pick('Module', '');
  await page.getByRole('button', { name: '--clock 50kHz' }).click();
  await viewer.settle();
  expect((await viewer.text())[0]).toBe('file'.padEnd(10));
  expect(await expectSavedAlike(viewer)).not.toContain('clock');
});

test('a saved script names the flags that it cannot hold', async () => {
  const files = { 'init.oled': 'module so1602a\ncmd 01 0C' };
  const { viewer, path } = await pageOf('text "x"', { files, flags: ['--after', 'init.oled', '--busy', 'drop'] });
  await viewer.pick('Module', 'so2002a');
  const saved = await expectSavedAlike(viewer, '--after', path('init.oled'), '--busy', 'drop', '--module', 'so2002a');
  expect(saved).toMatch(/^# Run this with --after init\.oled --busy drop --module so2002a\n/);
});

test('a reload asks first while edits are unsaved, and standard input is saved as a script', async () => {
  const { viewer, page } = await pageOf(START, { name: '<stdin>' });
  await viewer.retype(`${START}\ntext "new"`);
  await Promise.all([page.waitForEvent('dialog'), page.evaluate(() => location.reload())]);
  expect(viewer.mishaps.splice(0)).toEqual(['a dialog: beforeunload']);
  expect((await viewer.download('Save script')).name).toBe('stdin.oled');
  await page.reload();
  await viewer.settle();
  expect((await viewer.text())[0].trim()).toBe('');
});

test('after an edit the glass shows the new result, wherever the cursor was', async () => {
  const { viewer, page } = await pageOf(`${START}\ncmd 2A C0\ntext "cured"`);
  await page.getByRole('button', { name: /undefined-command/ }).click();
  await viewer.retype(`${START}\ncmd 2A 28 C0\ntext "cured"`);
  expect((await viewer.text())[2].trim()).toBe('cured');
});

test('an edit or Stop ends a run, even within one long statement', async () => {
  const { viewer, page } = await pageOf(START);
  const startEndless = async () => {
    await viewer.retype('cmd 1G');
    await viewer.enterScript(`clock 1Hz\ndata ${'41 '.repeat(20)}`);
    await page.getByRole('alert').waitFor({ state: 'detached' });
  };
  await startEndless();
  await viewer.press('Stop');
  expect(await page.getByRole('alert').innerText()).toContain('stopped');
  await startEndless();
  await viewer.retype(`${START}\ntext "quick"`);
  expect((await viewer.text())[0].trim()).toBe('quick');
});
