import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { oledRtl, resultOf } from './fixtures.ts';

const FOLDERS = ['../shared/faults/corners', '../shared/faults/1d97da5/check'];
const casesOf = (kind) =>
  FOLDERS.flatMap((folder) =>
    readdirSync(folder).flatMap((name) => (name.startsWith(kind) ? `${folder}/${name}` : [])),
  );
const warningsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'warning');

test.each(casesOf('holds-'))('%s', async (path) => {
  expect(await resultOf('check', path, '--strict')).toMatchObject({ ok: true });
});

test.each(casesOf('fails-'))('%s', async (path) => {
  const result = await resultOf('check', path);
  expect([result.ok, warningsOf(result).length > 0]).toEqual([false, true]);
});

test.each(casesOf('breaks-at-'))('%s', async (path) => {
  const [, corner] = path.match(/breaks-at-(.*)\.oled/);
  expect(await resultOf('run', path)).toMatchObject({ ok: true });
  const { ok, corners } = await resultOf('check', path);
  const { repeat, pixels, cure } = corners.find((tried) => tried.name === corner);
  const repeated = await resultOf('run', path, '--corner', repeat);
  expect([ok, repeated.pixels, warningsOf(repeated).length > 0]).toEqual([false, pixels, true]);
  expect(cure).toMatch(/\b[\dA-F]{2}h/);
});

test('a stray command is named, with the one that undoes it', async () => {
  const { out } = await oledRtl('check', `${FOLDERS[1]}/breaks-at-interrupted.oled`);
  expect(out).toMatch(/Why: .*13h.*\n.*Cure: .*17h/);
});
