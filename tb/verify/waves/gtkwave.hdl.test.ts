/** Real GTKWave opens each view, and is asked through its Tcl what it shows. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { OLED0010, RS0012, startUp, US2066 } from '../testbenches/fixtures.ts';
import { Workspace } from '../workspace.ts';

const workspace = new Workspace('gtkwave');
const REPORT = workspace.write(
  'report.tcl',
  `puts "start=[gtkwave::getWindowStartTime]"
puts "marker=[gtkwave::getNamedMarker A]"
for {set at 0} {$at < [gtkwave::getTotalNumTraces]} {incr at} { puts "trace=[gtkwave::getTraceNameFromIndex $at]" }
gtkwave::setMarker [gtkwave::getMaxTime]
puts "meaning=[gtkwave::getTraceValueAtMarkerFromName meaning]"
gtkwave::/File/Quit
`,
);

test.each([US2066, OLED0010, RS0012].flatMap((module) => ['vcd', 'fst'].map((format) => [module, format])))(
  'GTKWave finds every row of the view of %s in the %s',
  async (module, format) => {
    const stem = `${module}-${format}`;
    const bench = createBench({ module, bus: '6800-8', [format]: join(workspace.directory, `${stem}.${format}`) });
    startUp(bench.wait('1ms')).text('Hi');
    bench.pins({ cs: 0 }).pins({ e: 1 }).wait(10).pins({ e: 0 }).pins({ cs: 1 }).wait('7ms').command(0x02).finish();
    const { groups, fromNs, markers } = bench.waveforms.view();

    const printed = await workspace.run('xvfb-run', '--auto-servernum', 'gtkwave', '--script', REPORT, `${stem}.gtkw`);
    const values = (name) => [...printed.matchAll(new RegExp(`^${name}=(.*)`, 'gm'))].map(([, value]) => value);
    const labels = groups.flatMap(({ rows }) => rows.map(({ label, paths }) => label ?? paths[0].split('.').at(-1)));
    const shown = values('trace');
    expect(labels.filter((label) => !shown.some((name) => name === label || name.startsWith(`${label}[`)))).toEqual([]);
    expect([values('start'), values('marker')]).toEqual([[`${fromNs}`], [`${markers[0].timeNs}`]]);
    expect(values('meaning')).toEqual(['RETURN_HOME']);
  },
);
