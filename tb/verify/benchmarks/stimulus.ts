import { CHIPS } from '../../../rtl/index.ts';
import { Program } from '../../../sim/engine/program.ts';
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

/** A scenario as the peers need it: the strapped chip, the changes at its pins, and the outputs that we end with. */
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

/** The chip and any slave as the board straps them: a pin, or a bit of one, that it ties off is a constant here too. */
function designOf({ board: { module, simulator } }: Bench): Design {
  const Chip: Module = CHIPS[module.chip]();
  const { compiler } = Program.of(simulator.design);
  const onBoard = (instance: string, name: string) => compiler.wordsOf([`${instance}.${name}`])[0];
  const named = (direction: string) =>
    Object.keys(Chip.ports).filter((name) => Chip.ports[name].direction === direction);
  const free = named('input').filter((name) => onBoard(module.chip, name).op !== 'constant');
  const outputs = Object.fromEntries(named('output').map((name) => [name, Chip.ports[name]]));
  const ports = {
    ...inputsFor(Chip.ports, ...free),
    ...outputs,
    ...(module.glass.hasSlave && { slave_seg: output(100) }),
  };

  const Strapped = defineModule('strapped', ports, (m, io: Record<string, Signal>) => {
    const mount = (instance: string, wires: Record<string, Signal>): Record<string, Signal> => {
      const inputs = named('input').map((name) => {
        const { op, value, mask } = onBoard(instance, name);
        const isWhole = op !== 'constant' && mask === 2 ** wires[name].width - 1;
        return [name, op === 'constant' ? value : isWhole ? wires[name] : wires[name].and(mask)];
      });
      return m.instance(instance, Chip, Object.fromEntries(inputs));
    };
    const master = mount(module.chip, io);
    for (const name of named('output')) m.assign(io[name], master[name]);
    const link = { d_in: master.d_out, sync_in: master.sync_out, disp_in: master.disp_out };
    if (module.glass.hasSlave) m.assign(io.slave_seg, mount('slave', { ...io, ...link }).seg);
  });
  return elaborate(Strapped);
}
