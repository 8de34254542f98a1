import { expect, test } from 'vitest';
import { changesOf, gapsOf, recorded, rowsOf, ruledBench, startUp, table2 } from './fixtures.ts';

const module = 'rs0012-100x16';
const GRAPHIC_MODE = 0x1b;
/** With it, a microsecond is a clock. */
const externalClockHz = 1e6;

const started = () => startUp(ruledBench({ module }));
const column = ({ pixels }, x) => pixels.map((dots) => dots[x]).join('');

test('the glass lights with exactly one converter', () => {
  const bench = started().text('Hi');
  expect([0x2c, 0x2d, 0x2e, 0x2f].map((blocks) => rowsOf(table2(bench, blocks))[0])).toEqual(['', 'Hi', 'Hi', '']);
});

test('PCK is OSC / (DC + 1) and PCK2 is OSC / (PCYC + 1), each while its converter is on', () => {
  const bench = recorded({ module, externalClockHz, trace: ['pins', 'rs0012.power'] });
  const periods = (...commands) => {
    table2(bench, ...commands);
    return ['pck', 'pck2'].map((pin) => {
      const rises = changesOf(bench, pin, () => bench.wait('800us')).filter(({ level }) => level);
      return [...new Set(gapsOf(rises))].map((ns) => ns / 1000);
    });
  };
  expect(periods(0x21)).toEqual([[11], []]);
  expect(periods(0x08, 0)).toEqual([[1], []]);
  expect(periods(0x08, 127)).toEqual([[128], []]);
  expect(periods(0x22)).toEqual([[], [24]]);
  expect(periods(0x09, 255)).toEqual([[], [256]]);
});

test('BVR dims the glass and DVR lengthens the pre-charge, while their blocks are on', () => {
  const bench = startUp(recorded({ module, externalClockHz, trace: ['pins', 'rs0012.precharge', 'rs0012.contrast'] }));
  const effects = (...commands) => {
    const { brightness } = table2(bench, ...commands).frame();
    const startNs = bench.timeNs;
    const [drive] = changesOf(bench, 'phase', () => bench.wait('100us'));
    return [bench.signal('bvr_kohm'), brightness, bench.signal('dvr_kohm'), (drive.timeNs - startNs) / 1000];
  };
  expect(effects()).toEqual([0, 1, 0, 8]);
  expect(effects(0x6f, 0x73)).toEqual([100, expect.closeTo(0.1, 2), 200, 40]);
  expect(effects(0x21)).toEqual([0, 1, 0, 8]);
});

test('smart pre-charge spares a segment that was lit in the row before', () => {
  const bench = started().command(GRAPHIC_MODE).data(0x01, 0x01).command(0x41, 0x80).data(0x80);
  const precharged = (command) => {
    table2(bench, command).frame();
    return bench.wideSignal('seg_precharge');
  };
  expect([0x76, 0x77].map(precharged)).toEqual([0b10n, 0b11n]);
});

test.each([
  [0, 16, '#.#.#.#.........'],
  [1, 8, '##..##..##..##..'],
  [2, 7, '##..##..##..####'],
  [3, 6, '##..##..##......'],
  [4, 5, '###...###...####'],
  [5, 4, '####....####....'],
  [6, 3, '#####.....######'],
  [7, 2, '########........'],
  [8, 1, '################'],
])('graphic duty %i is 1/%i, with a RAM row on each group of COM pins', (GT, duty, dots) => {
  const frame = table2(started().command(GRAPHIC_MODE).data(0b0101_0101), 0x40 | GT).frame();
  expect(column(frame, 0)).toBe(dots);
  expect(frame.frameHz).toBeCloseTo(1_200_000 / (536 * duty), 1);
});

test('vertical scroll puts a RAM row at the top, in graphic mode only', () => {
  const bench = table2(started().text('Hi'), 0x33, 0x47);
  expect(rowsOf(bench)).toEqual(['Hi', '']);
  table2(bench, 0x40).command(GRAPHIC_MODE, 0x80).data(0b0001_1001);
  expect(column(bench.frame(), 0)).toBe('##...........#..');
});

test('SHL=0 mirrors the picture, and CMS=1 turns it over', () => {
  const bench = started().text('Up');
  const { pixels } = bench.frame();
  const mirrored = bench.command(0x12).frame();
  expect(mirrored.pixels).toEqual(pixels.map((dots) => [...dots].reverse().join('')));
  expect(mirrored.text[0]).toBe('��'.padStart(20));
  expect(bench.command(0x1e).frame().pixels).toEqual(pixels.toReversed());
});

test('with the oscillator off nothing is scanned, but the bus still works', () => {
  const bench = started().text('Hi').command(0x11).text(' there');
  expect(bench.frame()).toMatchObject({ frameHz: 0, brightness: 0, text: Array(2).fill(' '.repeat(20)) });
  expect(rowsOf(bench.command(0x15))).toEqual(['Hi there', '']);
});

test('FTD and ENG are stored, and change nothing on the glass', () => {
  const bench = started().text('Hi');
  const frame = bench.frame();
  expect(table2(bench, 0x0c, 0x03, 0x1f).frame()).toEqual({ ...frame, frameHz: expect.closeTo(frame.frameHz, 3) });
  expect(['ftd', 'eng'].map((name) => bench.signal(name))).toEqual([3, 1]);
});
