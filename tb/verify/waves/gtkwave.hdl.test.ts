/** Real GTKWave opens each view, and is asked through its Tcl what it shows. */
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { verify } from '../properties/verify.ts';
import { OLED0010, RS0012, startUp, US2066 } from '../testbenches/fixtures.ts';
import { Workspace } from '../workspace.ts';

const workspace = new Workspace('gtkwave');
const REPORT = workspace.write(
  'report.tcl',
  `puts "start=[gtkwave::getWindowStartTime]"
puts "width=[expr {[gtkwave::getWaveWidth] / [gtkwave::getPixelsUnitTime]}]"
puts "marker=[gtkwave::getNamedMarker A]"
for {set at 0} {$at < [gtkwave::getTotalNumTraces]} {incr at} { puts "trace=[gtkwave::getTraceNameFromIndex $at]" }
gtkwave::setMarker [gtkwave::getMaxTime]
puts "meaning=[gtkwave::getTraceValueAtMarkerFromName meaning]"
gtkwave::/File/Quit
`,
);

async function opened(file) {
  const printed = await workspace.run('xvfb-run', '--auto-servernum', 'gtkwave', '--script', REPORT, file);
  const values = (name) => [...printed.matchAll(new RegExp(`^${name}=(.*)`, 'gm'))].map(([, value]) => value);
  const [startNs, widthNs, markerNs] = ['start', 'width', 'marker'].map((name) => Number(values(name)[0]));
  const isMarkerInSight = markerNs >= startNs && markerNs < startNs + widthNs;
  return { startNs, markerNs, isMarkerInSight, names: values('trace'), meaning: values('meaning')[0] };
}

test.each([
  ...[US2066, OLED0010, RS0012].flatMap((module) => ['vcd', 'fst'].map((format) => [module, format, 'view'])),
  [US2066, 'vcd', 'overview'],
  [OLED0010, 'fst', 'overview'],
  [RS0012, 'fst', 'overview'],
])('on %s, GTKWave finds in the %s every row of the %s', async (module, format, which) => {
  const stem = `${module}-${format}-${which}`;
  const bench = createBench({ module, bus: '6800-8', [format]: join(workspace.directory, `${stem}.${format}`) });
  startUp(bench.wait('1ms')).text('Hi');
  bench.pins({ cs: 0 }).pins({ e: 1 }).wait(10).pins({ e: 0 }).pins({ cs: 1 }).wait('7ms').command(0x02).finish();
  const { groups, fromNs, markers } = bench.waveforms[which]();

  const { names, ...shown } = await opened(`${stem}${which === 'view' ? '' : '.overview'}.gtkw`);
  const labels = groups.flatMap(({ rows }) => rows.map(({ label, paths }) => label ?? paths[0].split('.').at(-1)));
  expect(labels.filter((label) => !names.some((name) => name === label || name.startsWith(`${label}[`)))).toEqual([]);
  expect(shown).toEqual({
    startNs: fromNs,
    markerNs: markers[0].timeNs,
    isMarkerInSight: true,
    meaning: 'RETURN_HOME',
  });
});

test.each(['frame', 'finish'])('GTKWave opens on a property that fails after %s()', async (last) => {
  let failedNs = 0;
  const check = (_, lab) => {
    const bench = startUp(lab.open({ module: US2066 })).wait('50ms');
    bench[last]();
    failedNs = bench.timeNs;
    throw new Error('wrong');
  };
  const { directory } = workspace;
  expect(() => verify({ name: last, cases: fc.constant(0), check }, { directory })).toThrow('wrong');
  expect(await opened(`${last}.gtkw`)).toMatchObject({ markerNs: failedNs, isMarkerInSight: true });
});
