import { expect, test } from 'vitest';
import { matchesGlob } from './probes.ts';

test.each([
  ['pins.scl', 'pins.s*', true],
  ['pins.scl', 'pins', true],
  ['pins.scl', 'pin', false],
  ['pins.scl', 'pins.s?', false],
  ['pins.scl', 'pins.s??', true],
  ['chip.scan.row', '*.row', true],
  ['chip.scan.rows', '*.row', false],
  ['chip.scan.row', '*.scan', true],
  ['a'.repeat(200), `${'*a'.repeat(30)}b`, false],
])('%s against the glob %s is %s', (path, glob, matches) => {
  expect(matchesGlob(path, glob)).toBe(matches);
});
