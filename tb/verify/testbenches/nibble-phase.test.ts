import { describe, expect, test } from 'vitest';
import { functionSet, OLED0010, RS0012, recorded, transfersOf, US2066 } from './fixtures.ts';

describe.each(['6800-4', '8080-4'])('%s', (bus) => {
  test.each([
    ['cold', () => {}],
    ['warm', (bench) => functionSet(bench)],
    ['half of an address', (bench) => functionSet(bench).nibble(0x8)],
    ['half of a zero', (bench) => functionSet(bench).nibble(0x0)],
    ['half of a return to 8 bits', (bench) => functionSet(bench).nibble(0x3)],
    ['half of a character', (bench) => functionSet(bench).nibble(0x4, 'data')],
  ])('OLED-0010: five zeros and 2, 2x find the phase from %s', (_, leave) => {
    const bench = recorded({ module: OLED0010, bus });
    leave(bench);
    for (const nibble of [0, 0, 0, 0, 0, 2]) bench.nibble(nibble);
    const transfers = transfersOf(bench);
    bench.command(0x28).data(0x41);
    expect(transfers).toEqual(['cmd 28', 'data 41']);
  });

  test('OLED-0010: zeros in data do not slip the phase', () => {
    const bench = functionSet(recorded({ module: OLED0010, bus }));
    const transfers = transfersOf(bench);
    bench.data(0x10, 0x00, 0x00, 0x01);
    expect(transfers).toEqual(['data 10', 'data 00', 'data 00', 'data 01']);
  });

  test.each([OLED0010, RS0012])('%s starts at 8 bits with DB3..0 low, and DL=1 returns it there', (module) => {
    const bench = recorded({ module, bus });
    const transfers = transfersOf(bench);
    for (const nibble of [0x3, 0x2, 0x3, 0x8, 0x9]) bench.nibble(nibble);
    expect(transfers).toEqual(['cmd 30', 'cmd 20', 'cmd 38', 'cmd 90']);
  });

  test('US2066: the straps fix the width, so only RES# mends half a byte', () => {
    const bench = recorded({ module: US2066, bus });
    const transfers = transfersOf(bench);
    bench.command(0x38).nibble(0x8).command(0x0c).reset().command(0x0c);
    expect(transfers).toEqual(['cmd 38', 'cmd 80', 'cmd 0C']);
  });

  test('RS0012: RESETB in the middle of a byte returns to 8 bits', () => {
    const bench = functionSet(recorded({ module: RS0012, bus })).nibble(0x8);
    const transfers = transfersOf(bench);
    functionSet(bench.reset());
    expect(transfers).toEqual(['cmd 20', 'cmd 28']);
  });
});
