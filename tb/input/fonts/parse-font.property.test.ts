import fc from 'fast-check';
import { expect, test } from 'vitest';
import { romImage } from '../../../rtl/fonts/font.ts';
import { InputError } from '../input-error.ts';
import { parseFont } from './parse-font.ts';

const RUNS = { seed: 2066, numRuns: process.env.DEEP ? 3000 : 150 };

const asSheet = (rows) => {
  const dots = rows.map((row) => row.toString(2).padStart(5, '0').replaceAll('0', '.').replaceAll('1', '#'));
  return ['oled-rtl font 1', 'A', ...dots].join('\n');
};

const asBdf = (rows) => {
  const header = ['STARTFONT 2.1', 'FONTBOUNDINGBOX 5 8 0 -1', 'CHARSET_REGISTRY "ISO10646"', 'FONT_ASCENT 7'];
  const bitmap = rows.map((row) => (row << 3).toString(16).padStart(2, '0'));
  const glyph = ['STARTCHAR A', 'ENCODING 65', 'BBX 5 8 0 -1', 'BITMAP', ...bitmap, 'ENDCHAR'];
  return [...header, ...glyph, 'ENDFONT'].join('\n');
};

const glyph = fc.array(fc.nat(31), { minLength: 8, maxLength: 8 });
const format = fc.constantFrom(asSheet, asBdf);

test('any glyph reaches the ROM dot for dot, from either format', () => {
  const reachesRom = (rows, write) => {
    const rom = romImage(parseFont(write(rows)), ['us2066-a']);
    expect([...rom.slice(0x41 * 8, 0x42 * 8)]).toEqual(rows);
  };
  fc.assert(fc.property(glyph, format, reachesRom), RUNS);
});

test('a damaged file gives a font or an InputError', () => {
  const word = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 4 }),
    fc.integer().map(String),
    fc.constantFrom('', '\n', '0', '-1', '999999999', 'U+FFFFF', 'us2066-a:FF', '=', 'BITMAP', 'ENDCHAR', '#####'),
  );
  const outcomes = { read: 0, refused: 0 };
  const survives = (rows, write, edits) => {
    const words = write(rows).split(/(\s)/);
    for (const [at, replacement] of edits) words[at % words.length] = replacement;
    try {
      expect(Math.max(...romImage(parseFont(words.join('')), ['us2066-a']))).toBeLessThan(32);
      outcomes.read++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcomes.refused++;
    }
  };
  const edits = fc.array(fc.tuple(fc.nat(), word), { minLength: 1, maxLength: 3 });
  fc.assert(fc.property(glyph, format, edits, survives), { ...RUNS, numRuns: RUNS.numRuns * 3 });
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(10);
});
