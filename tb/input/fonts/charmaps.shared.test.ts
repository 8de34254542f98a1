import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ALL_TABLES, characterAt } from '../../../rtl/fonts/charmaps.ts';

/** Where the glyph itself shows the reference to be wrong. */
const CORRECTED = { 'us2066-c 03': '◸', 'us2066-c 15': '◿', 'oled0010-ft1 DE': '🆃', 'oled0010-ft2 88': 'Ф' };

test.each(ALL_TABLES)('%s agrees with the reference character map', (table) => {
  const [, ...lines] = readFileSync(`../shared/charmaps/${table}.tsv`, 'utf8').trim().split('\n');
  const reference = lines.map((line) => line.split('\t'));
  expect(reference.length).toBeGreaterThanOrEqual(240);
  expect(reference.map(([code]) => characterAt(table, Number.parseInt(code, 16)))).toEqual(
    reference.map(([code, , character]) => CORRECTED[`${table} ${code}`] ?? character),
  );
});
