import { existsSync, readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CHIPS } from '../../../rtl/index.ts';
import { createBench } from '../../bench/bench.ts';
import { MODULES } from '../../board/chips/modules.ts';
import { VectorRecorder } from '../../export/vectors.ts';
import { toScript } from '../../reference/generators/program.ts';
import { programs } from '../../reference/generators/programs.ts';
import { TRAITS } from '../../reference/traits.ts';
import { exported, greeting, vectorsOf } from './fixtures.ts';
import { icarusPlayer, passed, verilatorPlayer } from './lockstep.ts';

const PROGRAMS_PER_BUS = process.env.DEEP ? 100 : 6;

/** Ours, and the reference scripts where they are at hand. */
const SCRIPT_FOLDERS = ['tb/examples', '../shared/corpus'];

const withoutInitialValues = (bench) => bench.replace(/^( {2}reg .*) = \d+'\w+;$(?=[^(]*dut)/gm, '$1;');

async function expectLockstep(vectors, players, message) {
  for (const play of players) expect(await play(vectors), message).toBe(passed(vectors));
}

describe.concurrent.each(Object.keys(CHIPS))('%s', (chip) => {
  const { design, workspace, sources } = exported(chip, 'lockstep');
  const verilator = verilatorPlayer(workspace, design, sources);
  const icarus = icarusPlayer(workspace, design, sources);
  const modules = MODULES.filter((module) => module.chip === chip);
  const { buses } = modules[0];

  test.each(buses)('random programs on %s', async (bus) => {
    const wired = modules.filter((module) => module.buses.includes(bus));
    const outputs = new Set();
    for (let seed = 0; seed < PROGRAMS_PER_BUS; seed++) {
      const [program] = fc.sample(programs(wired[seed % wired.length].name, bus), { seed, numRuns: 1 });
      const vectors = vectorsOf(toScript(program), { design });
      await expectLockstep(vectors, seed === 0 ? [verilator, icarus] : [verilator], toScript(program));
      for (const vector of vectors) outputs.add(vector.outputs);
    }
    expect(outputs.size).toBeGreaterThan(100);
  });

  const folders = SCRIPT_FOLDERS.map((folder) => `${folder}/${chip}`).filter(existsSync);
  test.each(folders.flatMap((folder) => readdirSync(folder).map((file) => `${folder}/${file}`)))('%s', (file) => {
    return expectLockstep(vectorsOf(readFileSync(file, 'utf8'), { design }), [verilator]);
  });

  // In Verilog-2005 each pin's first level is an edge from X, and in SystemVerilog it may wake nothing at all.
  test.each(buses)('however a bench starts its pins on %s, no output is ever X', (bus) => {
    return expectLockstep(vectorsOf(greeting(chip, bus), { design }), [
      icarusPlayer(workspace, design, ['-g2005', ...sources], withoutInitialValues),
      icarusPlayer(workspace, design, ['-g2012', ...sources]),
    ]);
  });

  test('a host with no hold time', () => {
    const bench = createBench({ module: modules[0].name, bus: '6800-8' });
    const { simulator } = bench.board;
    const vectors = [];
    const recorder = new VectorRecorder(simulator, simulator.design.top.children[0], design, (v) => vectors.push(v));
    bench.wait('11ms');
    for (const d of [0x06, 0xab]) {
      bench.pins({ cs: 0, rs: 0, rw: 0, d }).wait(100).pins({ e: 1 }).wait(300);
      bench.pins({ e: 0, rs: 1, rw: 1, d: d ^ 0xff }).wait('50us');
    }
    expect(bench.readStatus()).toEqual([0x2b]);
    recorder.stop();
    expect(vectors.filter(({ outputs }) => outputs === undefined).length).toBeGreaterThanOrEqual(2);
    return expectLockstep(vectors, [verilator, icarus]);
  });

  test.runIf(TRAITS[chip].cascades)('the slave of a cascade', async () => {
    const vectors = vectorsOf(greeting(chip, '6800-8'), { design, ofSlave: true });
    expect(new Set(vectors.map(({ outputs }) => outputs)).size).toBeGreaterThan(5);
    await expectLockstep(vectors, [verilator, icarus]);
  });

  test('a chip that drops bytes while it is busy', async () => {
    const dropping = exported(chip, 'drop', { busy: 'drop' });
    const script = `${greeting(chip, '8080-8')}\npace off\ncmd 01\ntext "lost"\nread data\nwait 7ms\ntext "kept"`;
    const vectors = vectorsOf(script, { design: dropping.design, busy: 'drop' });
    await expectLockstep(vectors, [icarusPlayer(dropping.workspace, dropping.design, dropping.sources)]);
    expect(await verilator(vectors)).toContain('FAIL');
  });
});

describe('the comparison fails', () => {
  test.each([
    [
      'when a row is one clock late',
      'row_timing.v',
      "DRIVE_LENGTH = 7'd126",
      "DRIVE_LENGTH = 7'd127",
      /fr is 0, expected 1/,
    ],
    ['when the ROM differs', 'cgrom_patterns.hex', /1f/g, '1e', /seg is/],
    ['when a bus is driven that should not be', 'nibble_joiner.v', "8'hF0", "8'hF1", /d_oe is f1, expected f0/],
    ['when an output floats', 'us2066.v', /(?<=\.fr +\()fr/, '', /fr is z/],
  ])('%s', async (_, file, right, wrong, complaint) => {
    const { design, workspace, sources } = exported('us2066', 'fault');
    workspace.write(file, workspace.read(file).replace(right, wrong));
    const printed = await icarusPlayer(workspace, design, sources)(vectorsOf(greeting('us2066', '6800-4'), { design }));
    expect(printed).toMatch(complaint);
    expect(printed).toContain('FAIL');
  });
});
