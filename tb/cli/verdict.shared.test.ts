/** Faults from owners' reports, and public drivers that work on real modules. A name says the right result. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { oledRtl } from './fixtures.ts';

const SHARED = join(import.meta.dirname, '../../../shared');
const scriptsIn = (folder, pattern) =>
  readdirSync(join(SHARED, folder), { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));

async function judge(name) {
  const { status, out } = await oledRtl('run', join(SHARED, name), '--fail-on', 'warning', '--json');
  const { diagnostics, ...result } = JSON.parse(out);
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning').map(({ code }) => code);
  return { ...result, status, warnings, said: diagnostics.map(({ message }) => message).join('\n') };
}
const expectedIn = (name) => /^expect warning (\S+)/m.exec(readFileSync(join(SHARED, name), 'utf8'))[1];

test.each(scriptsIn('faults/scripts', /^warn-/))('%s gets its warning, and no other', async (name) => {
  expect(await judge(name)).toMatchObject({ status: 1, failures: [], warnings: [expectedIn(name)] });
});

const CAUSE_AND_CURE = {
  'warn-backpack-read.oled': /no input mode, so write 1 to P4, P5, P6, P7/,
  'warn-cyrillic-in-graphic-mode.oled': /"Дoбpый дeнь".*graphic mode.*send 17h/,
  'warn-fault-after-an-old-one.oled': /did not reset AC.*send 02h/,
  'warn-leftwards-off-the-glass.oled': /04h .* I\/D=0; send 06h/,
  'warn-line-under-double-height.oled': /double height .* no row, so send 28h/,
  'warn-lone-nibble-missing.oled': /^[^\n]*8-bit mode.*a lone nibble 2 first[^\n]*$/,
};

test.each(scriptsIn('faults/1d97da5/scripts', /^warn-/))(
  '%s gets its warning, with the cause and the cure',
  async (name) => {
    const { said, ...verdict } = await judge(name);
    expect(verdict).toMatchObject({ status: 1, failures: [], warnings: expect.arrayContaining([expectedIn(name)]) });
    expect(said).toMatch(CAUSE_AND_CURE[basename(name)] ?? '');
  },
);

test.each(scriptsIn('faults/scripts', /^stop-/))('%s stops with its glass', async (name) => {
  const { status, text, warnings } = await judge(name);
  expect(status).toBe(1);
  expect(text.join('').trim()).not.toBe('');
  expect(warnings).toContain(expectedIn(name));
});

/** These two misuse the chip in ways that owners have met. */
const SOUND_DRIVERS = /driver-(?!oledi2c|arduino-liquidcrystal)/;

test.each([
  ...scriptsIn('faults/scripts', /^quiet-/),
  ...scriptsIn('faults/1d97da5/scripts', /^quiet-/),
  ...scriptsIn('corpus', SOUND_DRIVERS),
])('%s gets notes at most', async (name) => {
  expect(await judge(name)).toMatchObject({ status: 0, warnings: [] });
});
