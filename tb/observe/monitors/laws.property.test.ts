/** What holds of the warnings of any run, sound or not. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findings, startUp } from './fixtures.ts';

const { DEEP, SEED } = process.env;
const RUNS = { numRuns: DEEP ? 1000 : 12, seed: Number(SEED ?? 2066) };

/** The first of ten codes in a row: digits, capitals, small letters, Cyrillic and Katakana. */
const ALPHABETS = [0x30, 0x41, 0x72, 0xa1, 0xc3];
const HEART = 'data 00 0A 1F 1F 0E 04 00 00';
const hex = (byte) => byte.toString(16);

/** A statement, or a text as the places of its characters in an alphabet. */
const steps = (graphic) =>
  fc.array(
    fc.oneof(
      fc.array(fc.nat(9), { minLength: 1, maxLength: 10 }),
      fc.array(fc.nat(9), { minLength: 8, maxLength: 8 }),
      fc.constantFrom('cmd 80', 'cmd C0', 'cmd 98', 'cmd 40', `cmd 40; ${HEART}`, `cmd 48; ${HEART}; cmd 80; data 01`),
      fc.constantFrom(
        'cmd 01',
        'cmd 02',
        'cmd 04',
        'cmd 08',
        'cmd 18',
        'cmd 4F 4B',
        'data 03',
        'wait 30ms',
        ...graphic,
      ),
    ),
    { minLength: 2, maxLength: 7 },
  );

const spell = (program, alphabet) =>
  program
    .map((step) => (Array.isArray(step) ? `data ${step.map((place) => hex(alphabet + place)).join(' ')}` : step))
    .join(';');

const WINSTAR_SLIPS = ['cmd 01; text "late"', 'cmd 30 38; text "on"', 'cmd 4F 4B'];

describe.each([
  ['so1602a', 'i2c', ['cmd 2C'], ['i2c 3C 01', 'cmd 4F 4B', 'cmd 94; text "far"']],
  ['oled0010-16x2', 'spi', ['cmd 1F', 'cmd 1F 38 01 02', 'cmd 38'], ['bits 000', ...WINSTAR_SLIPS]],
  ['oled0010-20x4', '6800-4', ['cmd 1F 28 01 02'], ['nibble 8; nibble data 0', 'cmd 01; text "late"']],
])('%s on %s', (module, bus, ownSteps, slips) => {
  const warningsOf = (script) =>
    findings(`${startUp(module, bus)}; ${script}`, { module, bus }).filter(({ severity }) => severity === 'warning');

  test('putting the data into another alphabet changes no warning', () => {
    const codes = new Set();
    const property = fc.property(steps(ownSteps), fc.constantFrom(...ALPHABETS.slice(1)), (program, other) => {
      const [inDigits, inLetters] = [ALPHABETS[0], other].map((alphabet) =>
        warningsOf(spell(program, alphabet)).map(({ code, line, count }) => ({ code, line, count })),
      );
      expect(inLetters).toEqual(inDigits);
      for (const { code } of inDigits) codes.add(code);
    });
    fc.assert(property, RUNS);
    expect([...codes]).toEqual(expect.arrayContaining(['text-not-shown', 'nothing-shown']));
  });

  test('a harmless slip long before removes no later warning', () => {
    let warned = 0;
    const property = fc.property(steps(ownSteps), fc.constantFrom(...slips), (program, slip) => {
      const [without, withSlip] = ['', slip].map((before) => {
        const script = `text "Boot"; ${before}; wait 150ms; cmd 01 02; ${spell(program, ALPHABETS[1])}`;
        return warningsOf(script).map(({ code }) => code);
      });
      expect(withSlip).toEqual(expect.arrayContaining(without));
      warned += without.length;
    });
    fc.assert(property, RUNS);
    expect(warned).toBeGreaterThan(RUNS.numRuns / 4);
  });
});
