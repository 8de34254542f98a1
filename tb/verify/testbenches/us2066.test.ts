import { expect, test } from 'vitest';
import { runsOf } from '../../../sim/testing/testbench.ts';
import { changesOf, gapsOf, oledSet, recorded, recording, rowsOf, ruledBench, startUp, US2066 } from './fixtures.ts';

const ONE_LINE = [0x22, 0x08, 0x20];
const ONE_LINE_FRAME_NS = (8 * 151 * 1e9) / 505_000;
const started = () => startUp(ruledBench({ module: US2066 }));

test('each of the eight mappings puts a column on the SEG pin of the formula', () => {
  const bench = started().command(0x40).data(0b11010).command(0x80).data(0).command(0x8c).data(0);
  const columns = [0, 1, 3, 60, 61, 63];
  for (let mapping = 0; mapping < 8; mapping++) {
    const [BDS, A4, A5] = [0, 1, 2].map((bit) => (mapping >> bit) & 1);
    oledSet(bench.command(0x2a, 0x06 | BDS), 0xda, (A5 << 5) | (A4 << 4)).frame();
    const pins = columns.map((column) => {
      const p = BDS ? column : 99 - column;
      const q = A4 ? (p >> 1) + 50 * (p & 1) : p;
      return A5 ? (q + 50) % 100 : q;
    });
    expect(bench.wideSignal('seg')).toBe(pins.reduce((seg, pin) => seg | (1n << BigInt(pin)), 0n));
  }
});

test('blinking the panel steps the brightness every 8 frames, to dark and back', () => {
  const bench = startUp(recorded({ module: US2066, trace: ['pins', 'us2066.contrast', 'us2066.fr'] }));
  oledSet(bench, 0x81, 15, 0x23, 0x30).command(ONE_LINE).frame();
  const brightness = [];
  bench.glass.watch((frame) => brightness.push(frame.brightness * 256));
  bench.wait(44 * ONE_LINE_FRAME_NS);
  expect(runsOf(brightness).slice(1, 5)).toEqual([
    [8, 8],
    [0, 8],
    [8, 8],
    [16, 8],
  ]);
});

test('a faded-out panel is spaces, until 23h 00h restores the contrast', () => {
  const bench = oledSet(started().text('Hi'), 0x81, 7, 0x23, 0x20).command(ONE_LINE);
  bench.wait(9 * ONE_LINE_FRAME_NS);
  expect([rowsOf(bench)[0], bench.frame().brightness]).toEqual(['', 0]);
  oledSet(bench, 0x23, 0x00);
  expect([rowsOf(bench)[0], bench.frame().brightness]).toEqual(['Hi', 8 / 256]);
});

test('the cursor blinks with all dots lit, every 200,000 clocks, and leaves the text alone', () => {
  const bench = started().command(0x0d);
  const changes = changesOf(bench, 'blink.phase', () => {
    const frames = [0, '396ms', '396ms'].map((time) => bench.wait(time).frame());
    expect(frames.map(({ pixels }) => pixels[0].slice(0, 6))).toEqual(['......', '#####.', '......']);
    expect(frames[1].text).toEqual(frames[0].text);
  });
  expect(gapsOf(changes)[0]).toBeCloseTo((200_000 * 1e9) / 505_000, -1);
});

test('GPIO, VSL and VCOMH follow DCh and DBh', () => {
  const bench = started();
  const pins = () => ['gpio_oe', 'gpio', 'external_vsl', 'vcomh'].map((name) => bench.signal(name));
  expect(pins()).toEqual([1, 0, 0, 2]);
  oledSet(bench, 0xdc, 0x83, 0xdb, 0x40);
  expect(pins()).toEqual([1, 1, 1, 4]);
  expect(oledSet(bench, 0xdc, 0x01).signal('gpio_oe')).toBe(0);
});

test('the waveforms show a lit SEG pin through its three phases, and COM0 low for its row', async () => {
  const bench = startUp(recorded({ module: US2066, externalClockHz: 500_000, trace: ['schematic'] }));
  bench.command(0x40).data(0b10000).command(0x80).data(0).frame();
  const startNs = bench.timeNs;
  bench.wait('1ms');
  const changesOf = await recording();
  const inClocks = (path) =>
    changesOf(`schematic.${path}`).flatMap(([timeNs, level]) =>
      timeNs < startNs ? [] : [[(timeNs - startNs) / 2000, Number(level)]],
    );
  expect(inClocks('seg_mv').map(([clock]) => clock)).toEqual([18, 25, 151]);
  expect(inClocks('seg_ua')).toEqual([
    [25, 240],
    [151, 0],
  ]);
  expect(inClocks('com_mv')).toEqual([
    [0, 0],
    [151, 0.77 * 12_000],
  ]);
});

test('after reset line 2 is at 20h, and there are three lines', () => {
  const bench = ruledBench({ module: US2066 }).command(0x22, 0x06, 0x20, 0x0c);
  for (const address of [0x00, 0x20, 0x40, 0x60]) bench.command(0x80 | address).text(address.toString(16));
  expect(rowsOf(bench)).toEqual(['0', '20', '40', '']);
});

test('a change of line mode regroups the 80 cells', () => {
  const bench = started().command(0xa0).text('second').command(0xc0).text('third');
  expect(rowsOf(bench.command(0x2a, 0x08, 0x28))).toEqual(['', 'third', '', '']);
  expect(bench.command(0x80 + 20).readData(2)[1]).toBe('s'.charCodeAt(0));
});
