import { expect, test } from 'vitest';
import { changesOf, OLED0010, oledSet, RS0012, recorded, ruledBench, startUp, table2, US2066 } from './fixtures.ts';

const as =
  (...bytes) =>
  (bench) =>
    bench.command(bytes);
const withOledSet =
  (...bytes) =>
  (bench) =>
    oledSet(bench, ...bytes);
const withTable2 =
  (...bytes) =>
  (bench) =>
    table2(bench, ...bytes);

test.each([
  ['four lines', US2066, as(), 505_000 / (151 * 32)],
  ['three lines', US2066, as(0x20), 505_000 / (151 * 24)],
  ['two lines', US2066, as(0x2a, 0x08), 505_000 / (151 * 16)],
  ['one line', US2066, as(0x22, 0x08), 505_000 / (151 * 8)],
  ['DCLK divided by 16', US2066, withOledSet(0xd5, 0x7f), 505_000 / (16 * 151 * 32)],
  ['the fastest oscillator', US2066, withOledSet(0xd5, 0xf0), (505_000 * 1.4) / (151 * 32)],
  ['the slowest oscillator', US2066, withOledSet(0xd5, 0x00), (505_000 * 0.65) / (151 * 32)],
  ['phases of 4 and 15', US2066, withOledSet(0xd9, 0xf1), 505_000 / (145 * 32)],
  ['1/16 duty', OLED0010, as(), 250_000 / (128 * 16)],
  ['1/11 duty', OLED0010, as(0x34), 250_000 / (128 * 11)],
  ['1/8 duty', OLED0010, as(0x30), 250_000 / (128 * 8)],
  ['graphic mode', OLED0010, as(0x30, 0x1f), 250_000 / (128 * 16)],
  ['FROFT at its 27', RS0012, as(), 1_200_000 / (536 * 16)],
  ['FROFT=0', RS0012, withTable2(0x80), 1_200_000 / (320 * 16)],
  ['FROFT=127', RS0012, withTable2(0xff), 1_200_000 / (1336 * 16)],
  ['RTN=0', RS0012, withTable2(0x50), (1_200_000 * 1.24) / (536 * 16)],
  ['RTN=15', RS0012, withTable2(0x5f), (1_200_000 * 0.79) / (536 * 16)],
])('%s on %s', (_, module, setUp, hz) => {
  expect(setUp(startUp(ruledBench({ module }))).frame().frameHz).toBeCloseTo(hz, 3);
});

test('the datasheets give 104.5 Hz and 140 Hz', () => {
  expect(startUp(ruledBench({ module: US2066 })).frame().frameHz).toBeCloseTo(104.5, 1);
  expect(table2(startUp(ruledBench({ module: RS0012 })), 0x80 + 27).frame().frameHz).toBeCloseTo(140, 0);
});

test('an external clock is deaf to the oscillator settings, but is still divided', () => {
  const us2066 = startUp(ruledBench({ module: US2066, externalClockHz: 400_000 }));
  expect(oledSet(us2066, 0xd5, 0xf1).frame().frameHz).toBeCloseTo(400_000 / (2 * 151 * 32), 3);
  const rs0012 = startUp(ruledBench({ module: RS0012, externalClockHz: 1e6 }));
  expect(table2(rs0012, 0x50).command(0x11).frame().frameHz).toBeCloseTo(1e6 / (536 * 16), 3);
});

test('US2066: one COM at a time is selected, in order, and FR is high with the last', () => {
  const bench = startUp(recorded({ module: US2066, trace: ['us2066.com', 'us2066.fr', 'us2066.phase'] }));
  bench.frame();
  let coms = [];
  const fr = changesOf(bench, 'fr', () => {
    coms = changesOf(bench, 'com', () => bench.wait('9.7ms'));
  });
  expect(coms.map(({ level }) => Math.log2(level))).toEqual([...Array(32).keys()].map((row) => (row + 1) % 32));
  expect(fr).toEqual([
    { timeNs: coms[30].timeNs, level: 1 },
    { timeNs: coms[31].timeNs, level: 0 },
  ]);
});
