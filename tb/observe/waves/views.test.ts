import { describe, expect, test } from 'vitest';
import { levelAt, readVcd } from '../../../sim/testing/read-vcd.ts';
import { gtkwFiles } from '../../../sim/waves/gtkw.ts';
import { createBench } from '../../bench/bench.ts';
import { oledSet, startUp } from '../../verify/testbenches/fixtures.ts';
import { viewOf } from './board-view.ts';

const BOARDS = { us2066: 'nhd-0420cw', oled0010: 'oled0010-20x4', rs0012: 'rs0012-20x4' };
/** What GTKWave shows of a 1600 × 1000 window. */
const LINES = 34;

const rowsOf = (groups) => groups.flatMap(({ rows }) => rows);
const openOf = ({ groups }) => groups.filter(({ isOpen }) => isOpen);
const linesOf = (view) =>
  rowsOf(openOf(view)).reduce((sum, { radix, lines = 2 }) => sum + (radix === 'analog' ? lines : 1), 0) +
  openOf(view).length;
const edgesOf = ({ changes }, level, { fromNs, toNs }) =>
  changes.flatMap(([timeNs, now]) => (now === level && timeNs > fromNs && timeNs < toNs ? timeNs : []));
const timeOf = ({ markers }, start) => markers.find(({ name }) => name.startsWith(start)).timeNs;

/** Drives a bench once its supply has settled, and gives its views with the waveforms that they are of. */
async function viewed(options, drive) {
  const pieces = [];
  const fromNs = options.module?.startsWith('rs0012') ? 500e6 : 0;
  const bench = createBench({ bus: '6800-8', fromNs, vcd: (bytes) => pieces.push(bytes.slice()), ...options });
  drive(bench.wait(fromNs));
  const result = bench.finish();
  const { traces } = await readVcd(Buffer.concat(pieces));
  return { result, traces, view: bench.waveforms.view(), overview: bench.waveforms.overview() };
}

describe.each(Object.entries(BOARDS))('the views of the %s', (chip, module) => {
  test('name only traces that exist, and fit the window with the widest bus and many warnings', () => {
    const { board, waveforms } = createBench({ module, bus: '6800-8', vcd: () => {} });
    const warnings = ['bus-timing', 'partial-frame', 'nothing-shown'].map((code) => ({ code, timeNs: 0 }));
    const view = viewOf(board, { recorded: { fromNs: 0, toNs: 1 }, keyTimes: {}, diagnostics: warnings });
    const paths = rowsOf(view.groups).flatMap(({ paths }) => paths);
    expect(paths.filter((path) => !waveforms.traces.has(path))).toEqual([]);
    expect(Math.max(linesOf(view), linesOf(waveforms.overview()))).toBeLessThanOrEqual(LINES);
  });

  test('without a warning, one opens on a whole row under the true text, and every row of its scan moves', async () => {
    const trace = ['panel', `${chip}.seg`, ...(chip === 'us2066' ? [] : [`${chip}.core.timing.state`])];
    const { view, traces, result } = await viewed({ module, trace }, (bench) =>
      startUp(bench).text('old').wait('20ms').command(0x80).text('Hey').frame(),
    );
    const text = Buffer.from(levelAt(traces['panel.text1'], view.fromNs).toString(16), 'hex').toString();
    expect(text).toBe(result.text[0]);

    const scan = view.groups.find(({ title }) => title === 'Scan').rows;
    const isFlat = ({ paths: [path], bit }) => {
      const levels = [view.fromNs, ...view.markers.map(({ timeNs }) => timeNs)].map((at) => levelAt(traces[path], at));
      return bit === undefined
        ? !traces[path].changes.some(([timeNs]) => timeNs > view.fromNs && timeNs < view.toNs)
        : new Set(levels.map((level) => (level >> BigInt(bit)) & 1n)).size === 1;
    };
    expect(scan.filter(isFlat)).toEqual([]);
    const com = traces[scan[2].paths[0]];
    expect([edgesOf(com, 1n, view), edgesOf(com, 0n, view)]).toEqual([
      [view.markers[0].timeNs],
      [timeOf(view, 'next')],
    ]);
  });

  test('in waves/views are current', async () => {
    const { waveforms } = createBench({ module, vcd: () => {} });
    const options = { dumpPath: `waves/${chip}.vcd`, filterFolder: `waves/views/${chip}`, traces: waveforms.traces };
    const close = gtkwFiles({ ...waveforms.view(), toNs: 20e6 }, options);
    const wide = gtkwFiles({ ...waveforms.overview(), toNs: 2e9 }, options);
    await expect(close.view).toMatchFileSnapshot(`../../../waves/views/${chip}.gtkw`);
    await expect(wide.view).toMatchFileSnapshot(`../../../waves/views/${chip}.overview.gtkw`);
    for (const [name, text] of close.filters) {
      await expect(text).toMatchFileSnapshot(`../../../waves/views/${chip}/${name}`);
    }
  });
});

test.each([
  ['nhd-0420cw', (bench) => bench, ['discharge 18', 'pre-charge 7', 'drive 126']],
  ['so1602a', (bench) => oledSet(bench, 0xd9, 0x12, 0xd5, 0x72), ['discharge 6', 'pre-charge 1', 'drive 126']],
  ['rs0012-16x2', (bench) => bench, ['pre-charge 8', 'drive 528']],
])('on %s a marker stands where each phase begins, and has its length', async (module, set, lengths) => {
  const options = { module, bus: undefined, trace: ['panel.phase*', 'panel.text1', 'panel.dclk'] };
  const { view, traces } = await viewed(options, (bench) => set(startUp(bench)).text('HH').frame());
  const measured = ['discharge', 'pre-charge', 'drive'].flatMap((name, at) => {
    const phase = traces[`panel.phase${at + 1}`];
    const [fromNs] = edgesOf(phase, 1n, view);
    if (fromNs === undefined) return [];
    const [toNs] = edgesOf(phase, 0n, { fromNs, toNs: view.toNs });
    expect(Math.abs(timeOf(view, name) - fromNs)).toBeLessThanOrEqual(1);
    return `${name} ${edgesOf(traces['panel.dclk'], 0n, { fromNs, toNs }).length}`;
  });
  expect(measured).toEqual(lengths);
  expect(view.markers.map(({ name }) => name)).toEqual([...lengths.map((length) => `${length} DCLKs`), 'next row']);
});

test('if the run ends with the first frame of its text, the text is written out in place of its traces', async () => {
  const { view } = await viewed({ module: 'oled0010-16x2', trace: ['panel', 'pins'] }, (bench) =>
    startUp(bench).text('a{b}'),
  );
  const labels = rowsOf(openOf(view)).map(({ label }) => label);
  expect([labels.includes('"a{b}            "'), labels.includes('text1')]).toEqual([true, false]);
});

test('the view of write-while-busy holds the Clear, the byte and the fall of BF', async () => {
  const trace = ['oled0010.busy', 'transfer', 'diagnostics'];
  const { view, overview, traces } = await viewed({ module: 'oled0010-16x2', trace }, (bench) => {
    startUp(bench).wait('20ms').command(0x01).wait('100us').pace = false;
    bench.text('Hi');
  });
  const busy = traces['oled0010.busy'];
  const [clearNs, fallNs] = [timeOf(view, 'Clear Display'), timeOf(view, 'BF falls')];
  expect([edgesOf(busy, 1n, view), edgesOf(busy, 0n, view)]).toEqual([[clearNs], [fallNs]]);
  const byteNs = timeOf(view, 'write-while-busy: data 48h');
  expect([clearNs, byteNs].map((at) => levelAt(traces['transfer.byte'], at))).toEqual([0x01n, 0x48n]);
  expect(rowsOf(openOf(view)).map(({ label }) => label)).toEqual(
    expect.arrayContaining(['BF', expect.stringMatching(/^BF falls, \+6\.19\d+ ms$/)]),
  );

  expect(overview.markers).toEqual([{ timeNs: byteNs, name: 'write-while-busy' }]);
  expect(traces[overview.groups.at(-1).rows[0].paths[0]].changes).toEqual([
    [0, 0n],
    [byteNs, 1n],
  ]);
});

test.each([
  ['a short strobe', 'e', (bench) => bench.wait('1us').pins({ e: 1 }).wait(30).pins({ e: 0 })],
  ['a late address', 'rs', (bench) => bench.pins({ rs: 1 }).wait(5).pins({ e: 1 }).wait('1us').pins({ e: 0 })],
])('the view of bus-timing holds both edges of %s, well apart', async (_, first, strobe) => {
  const { view, traces } = await viewed({ trace: ['pins'] }, (bench) =>
    strobe(startUp(bench).text('lit').wait('1ms').pins({ cs: 0, rs: 0, d: 0x80 }).wait('1us')).wait('1us'),
  );
  const [begins, ends] = ['begins', 'ends'].map((end) => view.markers.find(({ name }) => name.endsWith(end)).timeNs);
  expect(edgesOf(traces[`pins.${first}`], 1n, view)).toEqual([begins]);
  expect(edgesOf(traces['pins.e'], first === 'e' ? 0n : 1n, view)).toEqual([ends]);
  expect((ends - begins) / (view.toNs - view.fromNs)).toBeGreaterThan(1 / 5);
});

test('any other warning is shown with its byte, and every diagnostic has a marker', async () => {
  const { view, result } = await viewed({ trace: ['pins', 'diagnostics'] }, (bench) =>
    startUp(bench).text('lit').command(0x2a, 0x79, 0x01, 0x78, 0x28).wait('5ms').command(0x2a, 0x79, 0x81),
  );
  const [first, second] = result.diagnostics;
  expect(view.markers.slice(0, 2)).toEqual([
    { timeNs: first.timeNs, name: 'undefined-command: cmd 01h' },
    { timeNs: second.timeNs, name: second.code },
  ]);
  expect(view.markers).toHaveLength(result.diagnostics.length);
  expect([view.fromNs < first.timeNs, view.toNs > first.timeNs]).toEqual([true, true]);
  expect(view.toNs - view.fromNs).toBeLessThan(50_000);
});

test('an overview spans the run, and draws the contrast of a chip that can change it', () => {
  const contrastsOf = (module) => {
    const bench = createBench({ module, vcd: () => {}, trace: ['*.contrast'] }).wait('3ms');
    const { fromNs, toNs, groups } = bench.waveforms.overview();
    expect([fromNs, Math.floor(toNs / 1e5)]).toEqual([0, 30]);
    return rowsOf(groups).map(({ radix }) => radix);
  };
  expect(Object.values(BOARDS).map(contrastsOf)).toEqual([['decimal', 'analog'], [], ['decimal', 'analog']]);
});

test('a narrowed view stays within what was recorded, and shows what was asked for', async () => {
  const options = { bus: 'i2c', trace: ['pins.sda', 'us2066.fetch.load'], fromNs: 20e6, toNs: 21e6 };
  const { view } = await viewed(options, (bench) => startUp(bench).text('lit').command(0x2a, 0x79, 0x01).wait('30ms'));
  expect(rowsOf(view.groups).flatMap(({ paths }) => paths)).toEqual(['pins.sda', 'us2066.fetch.load']);
  const times = [view.fromNs, view.toNs, ...view.markers.map(({ timeNs }) => timeNs)];
  expect(times.filter((timeNs) => timeNs < 20e6 || timeNs > 21e6)).toEqual([]);
});
