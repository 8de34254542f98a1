// The reference models judge the RTL, so they are first held to the datasheets' own examples.
import { describe, expect, test } from 'vitest';
import { encode } from './instruction.ts';
import { Reference } from './reference.ts';
import { range } from './scan.ts';
import { segPin } from './us2066-picture.ts';

/** Numbers are commands and strings are data. */
function after(module, ...traffic) {
  const reference = new Reference(module, module === 'so1602a' ? 'i2c' : '6800-8');
  for (const item of traffic) {
    if (typeof item === 'number') reference.write('cmd', item);
    else for (const character of item) reference.write('data', character.charCodeAt(0));
  }
  return reference;
}
const text = (reference) => reference.frame().text.map((row) => row.trimEnd());
const reads = (reference, from, count) => range(count).map(() => reference.read(from));

describe('US2066', () => {
  test('a shift to the right brings 13h to the left edge (Figure 5-26)', () => {
    expect(text(after('us2066-16x4', 0x2a, 0x0d, 0x28, 0x0c, 0x93, 'ab', 0x1c))).toEqual(['a', ' b', '', '']);
  });

  test('UD=01 makes the second line tall (Table 7-2)', () => {
    const reference = after('nhd-0420cw', 0x2a, 0x06, 0x14, 0x2c, 0x0c, '1', 0xa0, '2', 0xc0, '3');
    expect(text(reference)).toEqual(['1', '2', '2', '3']);
  });

  test('the frame rate after reset is 505 kHz / (151 × 32) (§5.3)', () => {
    expect(after('nhd-0420cw', 0x28).frame().frameHz).toBeCloseTo(104.5, 1);
  });

  test('status alternates with the part ID, and RAM needs a dummy read (§7.1.13, §7.1.15)', () => {
    const reference = after('so1602a', 'abc');
    expect(reads(reference, 'status', 3)).toEqual([0x03, 0x21, 0x03]);
    reference.write('cmd', 0x80);
    expect(reads(reference, 'data', 3).slice(1)).toEqual([0x61, 0x62]);
  });

  test('the eight SEG mappings are different permutations (Table 6-4)', () => {
    const mappings = range(8).map((n) => range(100).map((c) => segPin(c, { BDS: n & 1, A4: n & 2, A5: n & 4 })));
    for (const pins of mappings) expect(pins.toSorted((a, b) => a - b)).toEqual(range(100));
    expect(new Set(mappings.map(String)).size).toBe(8);
  });
});

describe('OLED-0010 and RS0012', () => {
  test('with I/D=1 and S=1 the text moves left under the cursor (Entry Mode Set, example 1)', () => {
    expect(text(after('oled0010-16x2', 0x38, 0x0c, 0x06, '  1234', 0x07, 'ABC'))).toEqual(['234ABC', '']);
  });

  test('the lower half of a 20×4 glass starts at 14h and 54h', () => {
    expect(text(after('oled0010-20x4', 0x38, 0x0c, 0x94, '3', 0xd4, '4'))).toEqual(['', '', '3', '4']);
  });

  test('a graphic byte is a column with D0 on top', () => {
    const { pixels } = after('oled0010-100x16', 0x1f, 0x0c, 0x41, 0x80, '\x03').frame();
    expect(pixels.map((row) => row[0]).join('')).toBe('........##......');
  });

  test('five zeros, then 2, end on a byte boundary from either half', () => {
    for (const stray of [[], [0x20], [0x20, 0x80]]) {
      const reference = new Reference('oled0010-16x2', '6800-4');
      for (const lines of [...stray, 0, 0, 0, 0, 0, 0x20]) reference.strobe('cmd', lines);
      expect(reference.inStep).toBe(true);
    }
  });

  test('the RS0012 is dark until its converter starts, and then scans at 140 Hz', () => {
    const start = [0x38, 0x0c, 0x06, 'Hi'];
    expect(text(after('rs0012-16x2', ...start))).toEqual(['', '']);
    const reference = after('rs0012-16x2', ...start, 0x03, 0x2d, 0x0c, 0x00, 0x00);
    expect(text(reference)).toEqual(['Hi', '']);
    expect(reference.frame().frameHz).toBeCloseTo(140, 0);
  });
});

test.each(['nhd-0420cw', 'oled0010-16x2', 'rs0012-16x2'])('no byte has two meanings on %s', (module) => {
  const { instructions } = after(module).chip;
  const exclusive = (a, b) => Object.entries(a.when ?? {}).some(([name, value]) => b.when?.[name] === 1 - value);
  const overlap = (a, b) => range(256).some((byte) => encode(a.code, byte) === byte && encode(b.code, byte) === byte);
  const clashes = instructions.flatMap((a, index) =>
    instructions.slice(index + 1).filter((b) => !exclusive(a, b) && overlap(a, b)),
  );
  expect(clashes).toEqual([]);
});
