import { describe, expect, test } from 'vitest';
import { OLED0010, RS0012, rowsOf, ruledBench, startUp, US2066 } from './fixtures.ts';

const showing = (module) => startUp(ruledBench({ module })).text('Hi');
const isDark = ({ pixels, text, brightness }) => !/[^. ]/.test([...pixels, ...text].join('')) && brightness === 0;

describe.each(['us2066-16x4', OLED0010, RS0012])('%s', (module) => {
  test("without the panel's supply the glass is dark, but the chip scans and remembers", () => {
    const bench = showing(module).power('vcc', false).text('!');
    const frame = bench.frame();
    expect(frame).toSatisfy(isDark);
    expect(frame.frameHz).toBeGreaterThan(100);
    expect(rowsOf(bench.power('vcc', true))[0]).toBe('Hi!');
  });

  test("without the logic's supply the chip does not scan, hears nothing and forgets all", () => {
    const bench = showing(module).power('vdd', false).text('!');
    const frame = bench.frame();
    expect(frame).toSatisfy(isDark);
    expect(frame.frameHz).toBe(0);
    expect(bench.power('vdd', true).frame()).toSatisfy(isDark);
    expect(rowsOf(startUp(bench).command(0x83).text('new'))[0]).toBe('   new');
  });
});

test('US2066: RES# resets the registers, and leaves both RAMs', () => {
  const bench = showing(US2066).data(0).command(0x40).data(0b10101).reset();
  expect(bench.frame()).toSatisfy(isDark);
  expect(bench.readStatus()).toEqual([0x00]);
  const { text, pixels } = startUp(bench).frame();
  expect([text[0].trimEnd(), pixels[0].slice(10, 15)]).toEqual(['Hi⓪', '#.#.#']);
});

test('RS0012: RESETB clears the display, and turns the converters off', () => {
  const bench = showing(RS0012).reset().command(0x38, 0x06, 0x0c, 0x83).text('new');
  expect(bench.frame()).toSatisfy(isDark);
  expect(rowsOf(startUp(bench))[0]).toBe('   new');
});

test.each([US2066, RS0012])('%s does not scan while it is held in reset', (module) => {
  expect(showing(module).pins({ res: 0 }).frame().frameHz).toBe(0);
});
