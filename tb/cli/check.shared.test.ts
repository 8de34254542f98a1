import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { resultOf } from './fixtures.ts';

const FOLDER = '../shared/faults/corners';

test.each(readdirSync(FOLDER))('%s', async (name) => {
  const path = `${FOLDER}/${name}`;
  expect(await resultOf('run', path)).toMatchObject({ ok: true });
  if (name.startsWith('holds-')) expect(await resultOf('check', path, '--strict')).toMatchObject({ ok: true });
  const [, corner] = name.match(/^breaks-at-(.*)\.oled/) ?? [];
  if (!corner) return;
  const { ok, corners } = await resultOf('check', path);
  const { repeat, pixels } = corners.find((tried) => tried.name === corner);
  const repeated = await resultOf('run', path, '--corner', repeat);
  expect([ok, repeated.pixels]).toEqual([false, pixels]);
  expect(repeated.diagnostics.map(({ severity }) => severity)).toContain('warning');
});
