import { expect, test } from 'vitest';
import { Simulator } from '../../../sim/index.ts';
import { Coverage } from '../../../sim/testing/coverage.ts';
import { randomDesign, STROBES } from '../../../sim/testing/random-netlist.ts';
import { Rng } from '../../../sim/testing/rng.ts';
import { VectorRecorder } from '../../export/vectors.ts';
import { Workspace } from '../workspace.ts';
import { icarusPlayer, passed } from './lockstep.ts';

const DESIGNS = process.env.DEEP ? 500 : 100;

/** Random logic is often pointless, as in `a >= 0`. Lint rightly says so, and folds it away, which leaves bits unused. */
const POINTLESS = ['-Wno-UNSIGNED', '-Wno-CMPCONST', '-Wno-SELRANGE', '-Wno-UNUSEDSIGNAL'];

function exercise(rng, design) {
  const inputs = Object.fromEntries(design.inputs.map(({ name, width }) => [name, rng.bits(width)]));
  const simulator = new Simulator(design, { inputs });
  const vectors = [];
  const recorder = new VectorRecorder(simulator, design.top, design, (vector) => vectors.push(vector));
  const next = ({ name, width }) => {
    if (name === 'rst') return Number(rng.oneIn(4));
    return STROBES.includes(name) ? simulator.get(name) ^ 1 : rng.bits(width);
  };
  for (let step = 0; step < 200; step++) {
    const ports = rng.list(1, 3, () => rng.pick(design.inputs));
    simulator.advanceTo(simulator.timeNs + 10).set(Object.fromEntries(ports.map((port) => [port.name, next(port)])));
  }
  recorder.stop();
  return vectors;
}

test('the Verilog of random netlists does in Icarus what they do in the simulator, and passes lint', async () => {
  const coverage = new Coverage();
  for (let seed = 0; seed < DESIGNS; seed++) {
    const rng = new Rng(seed);
    const design = randomDesign(rng, seed % 2 ? 'several' : 'single');
    const vectors = exercise(rng, design);
    const workspace = new Workspace('hdl/random-netlist');
    const sources = workspace.export(design);
    // In SystemVerilog, as in our simulator, a variable's first value is not an edge.
    const printed = await icarusPlayer(workspace, design, ['-g2012', ...sources])(vectors);
    expect(printed, `seed ${seed}`).toBe(passed(vectors));
    const lint = await workspace.attempt('verilator', '--lint-only', '-Wall', ...POINTLESS, ...sources);
    expect(lint.output, `seed ${seed}`).toBe('');
    coverage.add(design);
  }
  expect(coverage.missed).toEqual([]);
});
