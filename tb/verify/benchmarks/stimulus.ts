import { CHIPS } from '../../../rtl/index.ts';
import {
  type Design,
  defineModule,
  elaborate,
  inputsFor,
  type Module,
  output,
  type Signal,
} from '../../../sim/index.ts';
import { portsOf } from '../../../sim/verilog/ports.ts';
import { type Bench, createBench } from '../../bench/bench.ts';
import { parseScript } from '../../stimulus/script/parse-script.ts';
import { ScriptRunner } from '../../stimulus/script/script-runner.ts';
import { type Change, drivenPorts, type Workload } from './peers/workload.ts';
import { type Scenario, scriptOf } from './workloads.ts';

/** A scenario as the peers need it: the chip alone, the changes at its pins, and the outputs that we end with. */
export function stimulusOf(scenario: Scenario, seconds: number) {
  const script = parseScript(scriptOf(scenario, seconds));
  const bench = createBench(script.setup);
  const { simulator, module, oscillatorHz: clockHz } = bench.board;
  const design = designOf(bench);
  const pathOf = ({ name }: Signal) => (name === 'slave_seg' ? 'slave.seg' : `${module.chip}.${name}`);
  const levelsOf = (ports: Signal[]) => ports.map((port) => [port.name, simulator.getBig(pathOf(port))] as const);

  const ports = drivenPorts(design);
  const inputs = Object.fromEntries(levelsOf(ports).map(([name, level]) => [name, Number(level)]));
  const changes: Change[] = [];
  const unwatch = simulator.watch(ports.map(pathOf), (levels, changed, count) => {
    for (const at of changed.subarray(0, count))
      changes.push({ timeNs: simulator.timeNs, port: ports[at].name, level: levels[at] });
  });

  // The first round of the traffic is recorded, and the peers repeat it.
  const statements = [...script.statements];
  const last = statements[statements.length - 1];
  for (const _ of new ScriptRunner({ ...script, statements: statements.slice(0, -1) }, bench).steps());
  const [setUpChanges, setUpNs] = [changes.length, bench.timeNs];
  let periodNs = 0;
  for (const _ of new ScriptRunner({ ...script, statements: [last] }, bench).steps()) {
    if (periodNs === 0) unwatch();
    periodNs ||= bench.timeNs - setUpNs;
  }
  const loop = scenario.traffic && { changes: changes.splice(setUpChanges), periodNs };
  const workload: Workload = { inputs, clockHz, durationNs: bench.timeNs, changes, loop };
  return { design, workload, outputs: Object.fromEntries(levelsOf(portsOf(design.top, 'output'))) };
}

function designOf({ board: { module } }: Bench): Design {
  const Chip: Module = CHIPS[module.chip]();
  if (!module.glass.hasSlave) return elaborate(Chip);
  const names = Object.keys(Chip.ports).filter((name) => Chip.ports[name].direction === 'input');
  const ports = { ...inputsFor(Chip.ports, ...names), seg: output(100), com: output(16), slave_seg: output(100) };
  const Cascade = defineModule('cascade', ports, (m, io) => {
    const master: Record<string, Signal> = m.instance('master', Chip, io);
    const link = { d_in: master.d_out, sync_in: master.sync_out, disp_in: master.disp_out };
    const unheard = { ms: 0, csb: 1, rs: 0, rw_wrb: 0, e_rdb: 0, db_in: 0 };
    const slave: Record<string, Signal> = m.instance('slave', Chip, { ...io, ...link, ...unheard });
    m.assign(io.seg, master.seg);
    m.assign(io.com, master.com);
    m.assign(io.slave_seg, slave.seg);
  });
  return elaborate(Cascade);
}
