import { describe, expect, test } from 'vitest';
import { changesOf, functionSet, gapsOf, recorded, rowsOf, ruledBench, startUp } from './fixtures.ts';

const dotsAt = ({ pixels }, x, width) => pixels.map((dots) => dots.slice(x, x + width));

describe.each([
  ['oled0010', 0x1f, 250_000],
  ['rs0012', 0x1b, 1_200_000],
])('%s', (chip, graphicMode, hz) => {
  const started = (size) => startUp(ruledBench({ module: `${chip}-${size}` }));

  test('until Entry Mode Set, text runs from right to left', () => {
    const bench = functionSet(ruledBench({ module: `${chip}-16x2` }));
    expect(bench.command(0x85).text('ab').readStatus()).toEqual([0x03]);
  });

  test('Clear keeps the address and the shift', () => {
    expect(rowsOf(started('16x2').text('abc').command(0x18, 0x01).text('d'))).toEqual(['  d', '']);
  });

  test('a new font table redraws what is on the glass', () => {
    const bench = started('16x2').data(0xb1);
    const [japanese, russian] = [0x38, 0x3a].map((functions) => bench.command(functions).frame());
    expect([japanese.text[0][0].normalize('NFKC'), russian.text[0][0]]).toEqual(['ア', 'Я']);
    expect(russian.pixels).not.toEqual(japanese.pixels);
  });

  test('the 5 × 10 font has CGRAM patterns of eleven rows, with the cursor in the last', () => {
    const bench = started('20x1').command(0x58).data(0b10001, 0b01010);
    bench.command(0x80).data(0x03).command(0x80, 0x0e);
    expect(dotsAt(bench.frame(), 0, 5).slice(7)).toEqual(['.....', '#...#', '.#.#.', '#####']);
  });

  test('the cursor blinks with a dark cell, every 409.6 ms', () => {
    const bench = started('16x2').command(0x0f);
    const changes = changesOf(bench, 'core.blink.phase', () => {
      const underlines = [0, '400ms', '400ms'].map((time) => dotsAt(bench.wait(time).frame(), 0, 5)[7]);
      expect(underlines).toEqual(['#####', '.....', '#####']);
    });
    expect(gapsOf(changes)).toEqual([409_600_000]);
  });

  test('a graphic byte is a column with D0 on top, and column 99 leads to the other page', () => {
    const frame = started('100x16')
      .command(graphicMode, 0x40, 0x80 + 99)
      .data(0b0000_0101, 0b1100_0000)
      .frame();
    expect(dotsAt(frame, 99, 1).join('')).toBe('#.#.............');
    expect(dotsAt(frame, 0, 1).join('')).toBe('..............##');
  });

  test('the slave gets 100 dots a row on D under SYNC, and has no text of its own', () => {
    const trace = ['pins', 'slave.d_in', 'slave.sync_in', 'slave.disp_in', 'slave.seg', `${chip}.com`];
    const bench = startUp(recorded({ module: `${chip}-40x2`, trace }));
    bench.command(0x40).data(0, 0b11001);
    for (const cell of [20, 39]) bench.command(0x80 | cell).data(0);
    bench.frame();

    // Row 0 is showing, so row 1 is on its way.
    const { simulator } = bench.board;
    let dots = '';
    while (!bench.signal('slave.sync_in')) simulator.tick();
    for (; bench.signal('slave.sync_in'); simulator.tick()) dots += bench.signal('slave.d_in');
    expect(dots).toBe(`11001${'0'.repeat(90)}11001`);
    simulator.tick();
    expect(bench.wideSignal('slave.seg')).toBe((0b10011n << 95n) | 0b10011n);
    expect(['com', 'slave.com', 'slave.core.address.AC'].map((path) => bench.signal(path))).toEqual([0b10, 0, 0]);

    bench.command(0x08).wait((3 * 1e9) / hz);
    expect([bench.signal('slave.disp_in'), bench.wideSignal('slave.seg')]).toEqual([0, 0n]);
  });

  test('a shift carries text from slave to master, but graphic mode reaches the master only', () => {
    const bench = started('20x4').command(0x94).text('ab');
    expect(rowsOf(bench.command(0x18))).toEqual([`${' '.repeat(19)}a`, '', 'b', '']);
    expect(rowsOf(bench.command(graphicMode, 0x80).data(0xff))).toEqual(['�', '', '', '']);
  });
});

test('OLED-0010: after a write the first byte read is stale', () => {
  const bench = startUp(ruledBench({ module: 'oled0010-16x2' })).data(0x41, 0x42, 0x43);
  expect(bench.command(0x80).data(0x58).readData(2)).toEqual([0x41, 0x43]);
});

test('OLED-0010: PWR=0 darkens the glass, and keeps the text', () => {
  const bench = startUp(ruledBench({ module: 'oled0010-16x2' })).text('Hi');
  expect([0x13, 0x17].map((mode) => rowsOf(bench.command(mode))[0])).toEqual(['', 'Hi']);
});
