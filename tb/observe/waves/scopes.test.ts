import { describe, expect, test } from 'vitest';
import { levelAt, readVcd } from '../../../sim/testing/read-vcd.ts';
import { createBench } from '../../bench/bench.ts';
import { resetHost } from '../../board/host-reset.ts';
import { OLED0010, oledSet, RS0012, startUp, US2066 } from '../../verify/testbenches/fixtures.ts';
import { cellPath } from './annotators.ts';

/** A bench, and a function that finishes it and reads its VCD. */
function recording(options) {
  const pieces = [];
  const bench = createBench({ bus: '6800-8', vcd: (bytes) => pieces.push(bytes.slice()), ...options });
  const read = async () => {
    bench.finish();
    return (await readVcd(Buffer.concat(pieces))).traces;
  };
  return { bench, read };
}

const risesOf = ({ changes }) => changes.filter(([, level]) => level === 1n).map(([timeNs]) => timeNs);
const asText = (level) => Buffer.from(level.toString(16), 'hex').toString('latin1');

describe.each([US2066, OLED0010, RS0012])('on %s', (module) => {
  test('ram() and the scope ram follow writes, Clear and the supply', async () => {
    const { bench, read } = recording({ module, trace: ['ram'] });
    const moments = [];
    const look = () => {
      moments.push([bench.timeNs, bench.ram()]);
      bench.wait(10);
      return moments.at(-1)[1];
    };
    startUp(bench).command(0x42).data(0x15).command(0x81).text('Hi');
    expect(look().ddram.slice(0, 4)).toEqual([0x20, 0x48, 0x69, 0x20]);
    bench.command(0x01);
    const cleared = look();
    expect([new Set(cleared.ddram), cleared.cgram[2]]).toEqual([new Set([0x20]), 0x15]);
    bench.power('vdd', false);
    expect(look().cgram[2]).toBe(0);

    const traces = await read();
    for (const [timeNs, contents] of moments) {
      const cells = Object.entries(contents).flatMap(([ram, bytes]) =>
        bytes.map((byte, at) => [cellPath(ram, at), byte]),
      );
      expect(Object.entries(traces).map(([path, trace]) => [path, Number(levelAt(trace, timeNs))])).toEqual(cells);
    }
  });

  test('the scope panel has a clock, a staircase of COM pins, and the text of the last whole frame', async () => {
    const { bench, read } = recording({ module, trace: ['panel'] });
    startUp(bench).text('Hi ').data(0x00);
    const { text, frameHz } = bench.frame();
    const endNs = bench.timeNs;
    const traces = await read();
    expect(asText(levelAt(traces['panel.text1'], endNs))).toBe('Hi ?'.padEnd(text[0].length));
    expect(asText(levelAt(traces['panel.text2'], 0))).toBe(text[1]);

    const inFrame = (path) => risesOf(traces[path]).filter((time) => time > endNs - 1e9 / frameHz - 2 && time < endNs);
    const stairs = Array.from({ length: 16 }, (_, pin) => inFrame(`panel.com${pin}`));
    expect(stairs.every((rises, pin) => rises.length === 1 && (pin === 0 || rises[0] > stairs[pin - 1][0]))).toBe(true);
    expect(inFrame('panel.dclk').length).toBe(Math.round(bench.board.oscillatorHz / frameHz));
  });
});

test("graphic RAM is a page after a page, and the RS0012's reset empties DDRAM at once", async () => {
  const { bench, read } = recording({ module: RS0012, trace: ['ram.ddram_00'] });
  startUp(bench).text('A').wait('1us');
  const resetNs = bench.timeNs;
  bench.reset();
  expect((await read())['ram.ddram_00'].changes.at(-1)).toEqual([resetNs, 0x20n]);

  const graphic = startUp(createBench({ module: OLED0010 }))
    .command(0x1f, 0x83, 0x41)
    .data(0x5a);
  expect(graphic.ram().graphic.indexOf(0x5a)).toBe(103);
});

test('the scope ram shows the other text that a restart of the host finds', async () => {
  const { bench, read } = recording({ trace: ['ram.ddram_00'] });
  resetHost(bench.board);
  const backNs = bench.timeNs;
  expect((await read())['ram.ddram_00'].changes.at(-1)).toEqual([backNs, BigInt('old text'.charCodeAt(0))]);
});

test.each([0, 1, 2])('with divide ratio %i + 1, DCLK is square and the phases change as it rises', async (ratio) => {
  const { bench, read } = recording({
    trace: ['panel.dclk', 'panel.phase*', 'panel.lit_seg'],
    fromNs: 40e6,
    toNs: 44e6,
  });
  oledSet(startUp(bench).text('HH'), 0xd5, 0x70 | ratio).wait('44ms');
  const traces = await read();
  const edges = traces['panel.dclk'].changes.slice(1).map(([timeNs]) => timeNs);
  const halfNs = ((ratio + 1) * 1e9) / 505e3 / 2;
  expect(edges.slice(1).filter((time, at) => Math.abs(time - edges[at] - halfNs) > 1)).toEqual([]);
  const starts = [1, 2, 3].flatMap((phase) => risesOf(traces[`panel.phase${phase}`])).filter((time) => time > 40e6);
  expect(starts.length).toBeGreaterThan(6);
  expect(risesOf(traces['panel.dclk'])).toEqual(expect.arrayContaining(starts));
});

test('a wire of the scope diagnostics pulses at each occurrence, and the others stay low', async () => {
  const { bench, read } = recording({ trace: ['diagnostics'] });
  startUp(bench).text('lit').command(0x2a, 0x79, 0x01, 0x01, 0x01, 0x78, 0x28);
  const traces = await read();
  const { timeNs, count } = bench.diagnostics.all.find(({ code }) => code === 'undefined-command');
  const wire = traces['diagnostics.undefined_command'];
  expect(wire.changes.map(([, level]) => level).join('')).toBe('0101010');
  expect([risesOf(wire)[0], risesOf(wire).length]).toEqual([timeNs, count]);
  expect(traces['diagnostics.bus_timing'].changes).toEqual([[0, 0n]]);
});

test('waveforms that start late begin with what the RAM and the glass hold by then', async () => {
  const { bench, read } = recording({ trace: ['ram.ddram_00', 'panel.text1'], fromNs: 40e6 });
  startUp(bench).text('A').wait('41ms');
  const traces = await read();
  expect(traces['ram.ddram_00'].changes).toEqual([[40e6, 0x41n]]);
  expect(traces['panel.text1'].changes.map(([timeNs, level]) => [timeNs, asText(level).trim()])).toEqual([[40e6, 'A']]);
});
