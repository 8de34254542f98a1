import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CHIPS } from '../../../../rtl/index.ts';
import { Rng } from '../../../../sim/testing/rng.ts';
import { MODULES } from '../../../board/chips/modules.ts';
import { PROFILES } from '../../../board/chips/profiles.ts';
import { toScript } from '../../../reference/generators/program.ts';
import { programs } from '../../../reference/generators/programs.ts';
import { TRAITS } from '../../../reference/traits.ts';
import { Workspace } from '../../workspace.ts';
import { greeting, vectorsOf } from '../fixtures.ts';
import { icarusPlayer, passed } from '../lockstep.ts';
import { bothForms } from './fixtures.ts';
import { firstDifference, resample } from './recorded-pins.ts';
import { longestPeriods } from './slowest-clock.ts';

const PROGRAMS_PER_BUS = process.env.DEEP ? 50 : 3;

const oneCyclePerChange = (bench) => bench.replace(/repeat \(\d+\)/, 'repeat (1)');

describe.concurrent.each(Object.keys(CHIPS))('the single-clock %s', (chip) => {
  const { design, single } = bothForms(chip);
  const workspace = new Workspace(`hdl/single-clock-${chip}`);
  const sources = workspace.export(single);
  const icarus = icarusPlayer(workspace, single, sources, oneCyclePerChange);
  const modules = MODULES.filter((module) => module.chip === chip);

  test.each(modules[0].buses)('does what the original does on %s, at any phase of sys_clk', async (bus) => {
    const wired = modules.filter((module) => module.buses.includes(bus));
    const longestNs = longestPeriods(PROFILES[chip].timing, bus).write;
    const outputs = new Set();
    for (let seed = 0; seed < PROGRAMS_PER_BUS; seed++) {
      const rng = new Rng(seed);
      const periodNs = longestNs * (1 - rng.below(500) / 1000);
      const clock = { periodNs, phaseNs: (periodNs * rng.below(1000)) / 1000 };
      const script = toScript(fc.sample(programs(rng.pick(wired).name, bus), { seed, numRuns: 1 })[0]);
      const sampled = resample(vectorsOf(script, { design }), design, clock);
      expect(firstDifference(sampled, single), `${JSON.stringify(clock)}\n${script}`).toBeUndefined();
      if (seed % 10 === 0) expect(await icarus(sampled), script).toBe(passed(sampled));
      for (const vector of sampled) outputs.add(vector.outputs);
    }
    expect(outputs.size).toBeGreaterThan(50);
  });

  test('and the comparison fails if sys_clk is too slow', async () => {
    const sampled = resample(vectorsOf(greeting(chip, '6800-8'), { design }), design, { periodNs: 330, phaseNs: 0 });
    expect(firstDifference(sampled, single)).toBeDefined();
    expect(await icarus(sampled)).toContain('FAIL');
  });

  test('drops the same bytes while it is busy', () => {
    const dropping = bothForms(chip, { busy: 'drop' });
    const script = `${greeting(chip, '8080-8')}\npace off\ncmd 01\ntext "lost"\nread data\nwait 7ms\ntext "kept"`;
    const vectors = vectorsOf(script, { design: dropping.design, busy: 'drop' });
    const sampled = resample(vectors, dropping.design, { periodNs: 33, phaseNs: 0 });
    expect(firstDifference(sampled, dropping.single)).toBeUndefined();
    expect(firstDifference(sampled, single)).toBeDefined();
  });

  test.runIf(TRAITS[chip].cascades)('serves as the slave of a cascade', () => {
    const vectors = vectorsOf(greeting(chip, '6800-8'), { design, ofSlave: true });
    expect(firstDifference(resample(vectors, design, { periodNs: 33, phaseNs: 0 }), single)).toBeUndefined();
  });

  test('has no event but the rise of sys_clk, and is silent under lint', async () => {
    const events = sources.flatMap((file) => workspace.read(file).match(/always @\(.*?\)/g) ?? []);
    expect([...new Set(events)]).toEqual(['always @(posedge sys_clk)']);
    expect(await workspace.attempt('verilator', '--lint-only', '-Wall', ...sources)).toEqual({ ok: true, output: '' });
  });
});
