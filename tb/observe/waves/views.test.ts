import { describe, expect, test } from 'vitest';
import { gtkwFiles } from '../../../sim/waves/gtkw.ts';
import { createBench } from '../../bench/bench.ts';
import { segAt } from '../../board/glass/layout.ts';
import { startUp } from '../../verify/testbenches/fixtures.ts';
import { viewOf } from './board-view.ts';

const BOARDS = { us2066: 'nhd-0420cw', oled0010: 'oled0010-20x4', rs0012: 'rs0012-20x4' };
/** What GTKWave shows of a 1600 × 1000 window. */
const [LINES, PIXELS] = [34, 1240];

const traced = (options) => createBench({ vcd: () => {}, trace: ['pins', 'panel.com*'], ...options });
const changeTimes = (bench, path) => {
  const times = [];
  bench.board.simulator.watch([path], () => times.push(bench.timeNs));
  return times;
};
const within = ({ fromNs, toNs }, times) => times.filter((time) => time >= fromNs && time <= toNs);

describe.each(Object.entries(BOARDS))('the view of the %s', (chip, module) => {
  test('names only traces that exist, and fits the window with its widest bus and many warnings', () => {
    const { board, waveforms } = createBench({ module, bus: '6800-8', vcd: () => {} });
    const warnings = ['bus-timing', 'partial-frame', 'nothing-shown'].map((code) => ({ code, timeNs: 0 }));
    const { groups } = viewOf(board, { recorded: { fromNs: 0, toNs: 1 }, keyTimes: {}, diagnostics: warnings });
    const paths = groups.flatMap(({ rows }) => rows.flatMap(({ paths }) => paths));
    expect(paths.filter((path) => !waveforms.traces.has(path) && path !== 'pins.res')).toEqual([]);
    const linesOf = ({ rows }) => 1 + rows.length + rows.filter(({ radix }) => radix === 'analog').length;
    const open = groups.filter(({ isOpen }) => isOpen);
    expect(open.reduce((sum, group) => sum + linesOf(group), 0)).toBeLessThanOrEqual(LINES);
  });

  test('opens on the first lit rows, however long the wait, with DCLK wide enough to see', () => {
    const bench = traced({ module, trace: ['panel.com*', `${chip}.seg`] }).wait('500ms');
    const steps = changeTimes(bench, 'seg');
    const coms = changeTimes(bench, 'com');
    startUp(bench).command(0x08).wait('1ms').text('HH').command(0x0c).frame();
    const view = bench.waveforms.view();
    expect(bench.diagnostics.all.filter(({ severity }) => severity === 'warning')).toEqual([]);
    expect(view.fromNs).toBeLessThan(coms.find((time) => time > steps[0] + 1000));
    expect(view.fromNs).toBeGreaterThan(500e6);
    expect(within(view, coms)).not.toEqual([]);
    expect(((view.toNs - view.fromNs) * bench.board.oscillatorHz) / 1e9).toBeLessThan(PIXELS / 3);

    const { bit } = view.groups.flatMap(({ rows }) => rows).find(({ bit }) => bit !== undefined);
    const { glass } = bench.board.module;
    expect([0, 4, 5, 9].map((x) => segAt(glass, x, 1))).toContain(bit);
  });

  test('in waves/views is current', async () => {
    const { waveforms } = createBench({ module, vcd: () => {} });
    const options = { dumpPath: `waves/${chip}.vcd`, filterFolder: `waves/views/${chip}`, traces: waveforms.traces };
    const { view, filters } = gtkwFiles({ ...waveforms.view(), fromNs: 0, toNs: 20e6, cursorNs: 0 }, options);
    await expect(view).toMatchFileSnapshot(`../../../waves/views/${chip}.gtkw`);
    for (const [name, text] of filters) await expect(text).toMatchFileSnapshot(`../../../waves/views/${chip}/${name}`);
  });
});

test('a view opens on the first warning, with the strobes apart, and marks every diagnostic', () => {
  const bench = traced({ bus: '6800-8', trace: ['pins', 'diagnostics'] });
  const pins = changeTimes(bench, 'levels');
  startUp(bench).text('lit').wait('30ms').command(0x2a, 0x79, 0x01, 0x78, 0x28).wait('5ms').command(0x2a, 0x79, 0x81);
  const { diagnostics } = bench.finish();
  const view = bench.waveforms.view();
  expect(view.markers).toEqual(diagnostics.map(({ code, timeNs }) => ({ name: code, timeNs })));
  expect(view.markers.length).toBeGreaterThan(1);
  expect(view.cursorNs).toBe(diagnostics.find(({ severity }) => severity === 'warning').timeNs);
  expect(within(view, [view.cursorNs])).toHaveLength(1);
  expect(within(view, pins).length).toBeGreaterThan(2);
  expect(view.toNs - view.fromNs).toBeLessThan(50_000);
  expect(view.groups[0].rows.at(-2).paths).toEqual(['diagnostics.undefined_command']);
});

test('above the first lit rows, the text is drawn a frame early, or is written out if the run ends with that frame', () => {
  const bench = traced({ module: 'so1602a', trace: ['panel.text1'] })
    .text('a{b}')
    .command(0x0c);
  const { frameHz } = bench.frame();
  const gtkw = () => gtkwFiles(bench.waveforms.view(), { dumpPath: 'a.fst', traces: bench.waveforms.traces }).view;
  expect(gtkw()).toContain('\n-"a{b}            "\n');
  bench.wait('2ms');
  expect(Number(/^>(-\d+)\n\+\{text1\}/m.exec(gtkw())[1]) / 1e6).toBeCloseTo(-1e3 / frameHz, 0);
});

test('a narrowed view stays within what was recorded, and shows what was asked for', () => {
  const bench = traced({ trace: ['pins.sda', 'us2066.fetch.load'], fromNs: 20e6, toNs: 21e6 });
  startUp(bench).text('lit').command(0x2a, 0x79, 0x01).wait('30ms').finish();
  const { groups, fromNs, toNs, markers } = bench.waveforms.view();
  expect(groups.flatMap(({ rows }) => rows.flatMap(({ paths }) => paths))).toEqual(['pins.sda', 'us2066.fetch.load']);
  expect([fromNs >= 20e6, toNs <= 21e6, markers]).toEqual([true, true, []]);
});
