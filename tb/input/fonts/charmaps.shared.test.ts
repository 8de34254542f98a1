import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ALL_TABLES, characterAt } from '../../../rtl/fonts/charmaps.ts';

test.each(ALL_TABLES)('%s agrees with the reference character map', (table) => {
  const [, ...lines] = readFileSync(`../shared/charmaps/${table}.tsv`, 'utf8').trim().split('\n');
  const reference = lines.map((line) => line.split('\t'));
  expect(reference.length).toBeGreaterThanOrEqual(240);
  expect(reference.map(([code]) => characterAt(table, Number.parseInt(code, 16)))).toEqual(
    reference.map(([, , character]) => character),
  );
});
