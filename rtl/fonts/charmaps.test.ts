import { expect, test } from 'vitest';
import { ALL_TABLES, characterAt, charactersOf, codeFor, UNIDENTIFIED } from './charmaps.ts';

test.each(ALL_TABLES)('%s has 256 characters, and each named one has a code that shows it', (table) => {
  expect(charactersOf(table)).toHaveLength(256);
  const named = charactersOf(table).filter((character) => character !== UNIDENTIFIED);
  expect(named.map((character) => characterAt(table, codeFor(table, character)))).toEqual(named);
});

test.each([
  ['us2066-a', ' ', 0x20],
  ['us2066-a', '(', 0x28],
  ['us2066-a', '█', 0x1f],
  ['us2066-c', '→', 0x7e],
  ['oled0010-ft0', 'g', 0x67],
  ['oled0010-ft1', '½', 0xbd],
])('of the codes in %s for "%s", the ASCII position wins, then the lowest', (table, character, code) => {
  expect(codeFor(table, character)).toBe(code);
});

test.each([
  ['the micro sign', 'us2066-a', '\u00B5', 0x8f],
  ['Greek mu', 'oled0010-ft1', '\u03BC', 0xc8],
  ['the ohm sign', 'us2066-a', '\u2126', 0xb5],
  ['the angstrom sign', 'us2066-b', '\u212B', 0xc5],
  ['a decomposed accent', 'us2066-a', 'u\u0308', 0x7e],
  ['a no-break space', 'us2066-b', '\u00A0', 0x20],
  ['full-width katakana', 'us2066-c', 'ア', 0xb1],
  ['half-width katakana', 'oled0010-ft0', 'ｱ', 0xb1],
  ['a half-width voicing mark', 'oled0010-ft0', 'ﾞ', 0xde],
  ['a Cyrillic letter that the Russian table leaves to Latin', 'oled0010-ft2', '\u0440', 0x70],
])('%s finds its glyph', (_, table, character, code) => {
  expect(codeFor(table, character)).toBe(code);
});

test.each([
  ['us2066-a', '\u0410'],
  ['us2066-b', '²'],
  ['us2066-c', '\\'],
  ['us2066-a', UNIDENTIFIED],
  ['oled0010-ft2', ''],
  ['oled0010-ft2', 'AB'],
  ['oled0010-ft0', 'ｱｲ'],
])('%s has no code for "%s"', (table, character) => {
  expect(codeFor(table, character)).toBeUndefined();
});

test.each([
  ['us2066-c', '∇', 0x03, '◸'],
  ['us2066-c', 'Δ', 0x15, '◿'],
  ['oled0010-ft1', '™', 0xde, '🆃'],
  ['oled0010-ft2', 'Ø', 0x88, 'Ф'],
  ['oled0010-ft2', 'Ф', 0xaa, 'Ф'],
])('in %s, "%s" is sent as %i and shows as "%s"', (table, character, code, shown) => {
  expect([codeFor(table, character), characterAt(table, code)]).toEqual([code, shown]);
});
