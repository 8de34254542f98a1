/** GTKWave's own reader must give back from each FST every change of the VCD that was written with it. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { probesOf, Simulator } from '../../../sim/index.ts';
import { randomDesign } from '../../../sim/testing/random-netlist.ts';
import { readVcd } from '../../../sim/testing/read-vcd.ts';
import { Rng } from '../../../sim/testing/rng.ts';
import { fstTo } from '../../../sim/waves/fst/fst-writer.ts';
import { Recorder } from '../../../sim/waves/recorder.ts';
import { vcdTo } from '../../../sim/waves/vcd-writer.ts';
import { createBench } from '../../bench/bench.ts';
import { oledRtl } from '../../cli/fixtures.ts';
import { nodeCompression } from '../../input/files/compression.ts';
import { startUp } from '../testbenches/fixtures.ts';
import { Workspace } from '../workspace.ts';

const workspace = new Workspace('fst');
const at = (file) => join(workspace.directory, file);
const both = (stem) => ({ vcd: at(`${stem}.vcd`), fst: at(`${stem}.fst`) });
const converted = (stem, ...flags) => workspace.run('fst2vcd', ...flags, `${stem}.fst`);

async function expectSameWaves(stem) {
  const ours = await readVcd(readFileSync(at(`${stem}.vcd`)));
  const theirs = await readVcd(await converted(stem));
  expect(Object.keys(theirs.traces)).toEqual(Object.keys(ours.traces));
  const textOf = ({ type, width, changes }) => `${type} ${width} ${changes.join(' ')}`;
  const differing = Object.keys(ours.traces).filter(
    (path) => textOf(ours.traces[path]) !== textOf(theirs.traces[path]),
  );
  expect(differing).toEqual([]);
  expect([theirs.endNs, theirs.timescale]).toEqual([ours.endNs, '1ns']);
  return ours;
}

test.each(Array.from({ length: 16 }, (_, seed) => seed))('random design %i', async (seed) => {
  const rng = new Rng(seed);
  const design = randomDesign(rng, 'derived');
  const simulator = new Simulator(design, { clockHz: rng.pick([1e8, 3e7, 0]) });
  const inputs = design.inputs.filter(({ name }) => name !== 'clk');
  const [released, contended] = [0, 1].map(() => rng.pick(inputs).bit(0));
  const narrow = design.signals.filter(({ width }) => width <= 30);
  const pins = [0, 1, 2].map((pin) => ({ path: `pins.p${pin}`, value: rng.pick(narrow), released, contended }));
  const pieces = { vcd: [], fst: [] };
  const into = (format) => (bytes) => pieces[format].push(bytes.slice());
  const formats = [vcdTo(into('vcd')), fstTo(into('fst'), nodeCompression(), rng.pick([100, 5000, 1e6]))];
  const recorder = new Recorder(simulator, formats, { probes: [...probesOf(design.top), ...pins] });

  simulator.advanceTo(rng.pick([0, 77]));
  recorder.start();
  for (let step = 0; step < 100; step++) {
    const port = rng.pick(inputs);
    simulator.advanceTo(simulator.timeNs + rng.pick([0, 1, 7, 30, 900])).set({ [port.name]: rng.bits(port.width) });
    if (rng.oneIn(10)) recorder.flush();
  }
  recorder.stop();
  for (const [format, path] of Object.entries(both(`random-${seed}`)))
    writeFileSync(path, Buffer.concat(pieces[format]));
  await expectSameWaves(`random-${seed}`);
});

test.each([
  ['nhd-0420cw', 'spi'],
  ['nhd-0420cw', '8080-8'],
  ['oled0010-20x4', '6800-4'],
  ['rs0012-20x4', 'i2c'],
])('%s on %s, whole after every call', async (module, bus) => {
  const stem = `${module}-${bus}`;
  const bench = createBench({ module, bus, ...both(stem) });
  await expectSameWaves(stem);
  startUp(bench).text('Hello').command(0x02).readData(2);
  await expectSameWaves(stem);
  bench.finish();
  const { traces } = await expectSameWaves(stem);
  expect(traces['panel.text1'].changes.length).toBeGreaterThan(1);
});

test('a run that starts late, and in which the clock stops', async () => {
  const script = 'cmd 0C\ntext "Hello"\nwait 30ms\npower vdd off\nwait 1s\n';
  const { vcd, fst } = both('long');
  const trace = ['us2066.blink', 'us2066.timing', 'panel'].flatMap((glob) => ['--trace', glob]);
  await oledRtl('run', at(workspace.write('long.oled', script)), '--vcd', vcd, '--fst', fst, '--from', '1ms', ...trace);
  await expectSameWaves('long');
});

test('the names of states and commands are inside', async () => {
  createBench({ fst: at('names.fst'), trace: ['transfer.op', 'us2066.phase'] }).finish();
  const text = await converted('names', '--extensions');
  expect(text).toMatch(/\$attrbegin misc 07 phase 4 OFF DISCHARGE PRECHARGE DRIVE 00 01 10 11 (\d) \$end/);
  expect(text).toMatch(/\$attrbegin misc 07 op \d+ NONE .*CLEAR_DISPLAY/);
  expect(text).toMatch(/\$attrbegin misc 07 "" 2 \$end\n\$var wire 2 \S+ phase/);
});

test('a failed run and an interrupted one leave a file that opens', async () => {
  const failing = at(workspace.write('failing.oled', 'expect row 1 "absent"'));
  expect((await oledRtl('run', failing, '--fst', at('failing.fst'))).status).toBe(1);
  expect((await readVcd(await converted('failing'))).endNs).toBeGreaterThan(1e6);

  const endless = at(workspace.write('endless.oled', 'wait 9min'));
  const run = oledRtl('run', endless, '--fst', at('endless.fst'), '--trace', 'us2066.fr');
  setTimeout(() => process.emit('SIGINT'), 300);
  expect((await run).status).toBe(130);
  expect((await converted('endless')).match(/^1!$/gm).length).toBeGreaterThan(1);
});

test('replay says how to convert an FST, and the converted file gives the same result', async () => {
  const script = 'tb/examples/oled0010/four-bit-start-up.oled';
  const run = await oledRtl('run', script, '--fst', at('again.fst'), '--trace', 'pins', '--trace', 'bench', '--json');
  expect(await oledRtl('replay', at('again.fst'))).toMatchObject({
    status: 2,
    err: expect.stringContaining('fst2vcd'),
  });
  const replay = await oledRtl('replay', at(workspace.write('again.vcd', await converted('again'))), '--json');
  const shown = ({ out }) => ['module', 'bus', 'text'].map((field) => JSON.parse(out)[field]);
  expect(shown(replay)).toEqual(shown(run));
});
