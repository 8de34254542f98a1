/** Faults from owners' reports, and public drivers that work on real modules. A name says the right result. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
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
  return { ...result, status, warnings };
}
const expectedIn = (name) => /^expect warning (\S+)/m.exec(readFileSync(join(SHARED, name), 'utf8'))[1];

test.each(scriptsIn('faults/scripts', /^warn-/))('%s gets its warning, and no other', async (name) => {
  expect(await judge(name)).toMatchObject({ status: 1, failures: [], warnings: [expectedIn(name)] });
});

test.each(scriptsIn('faults/scripts', /^stop-/))('%s stops with its glass', async (name) => {
  const { status, text, warnings } = await judge(name);
  expect(status).toBe(1);
  expect(text.join('').trim()).not.toBe('');
  expect(warnings).toContain(expectedIn(name));
});

/** These two misuse the chip in ways that owners have met. */
const SOUND_DRIVERS = /driver-(?!oledi2c|arduino-liquidcrystal)/;

test.each([...scriptsIn('faults/scripts', /^quiet-/), ...scriptsIn('corpus', SOUND_DRIVERS)])(
  '%s gets notes at most',
  async (name) => {
    expect(await judge(name)).toMatchObject({ status: 0, warnings: [] });
  },
);
