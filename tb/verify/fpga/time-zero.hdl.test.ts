import { expect, test } from 'vitest';
import { CHIPS } from '../../../rtl/index.ts';
import { defineModule, elaborate, toVerilog } from '../../../sim/index.ts';
import { portsOf } from '../../../sim/verilog/ports.ts';
import { createBench } from '../../bench/bench.ts';
import { MODULES } from '../../board/chips/modules.ts';
import { Workspace } from '../workspace.ts';

/** The ways in which a bench gives a pin its first level. */
const STYLES = [
  (range, name, level) => `reg ${range} ${name} = ${level};`,
  (range, name, level) => `reg ${range} ${name}; initial ${name} = ${level};`,
  (range, name, level) => `reg ${range} ${name}; initial ${name} <= ${level};`,
  (range, name, level) => `wire ${range} ${name} = ${level};`,
];

/** A chip's inputs on an idle bus, with chip select either way and the oscillator at either level. */
function idleInputs(chip, bus) {
  const { simulator } = createBench({ module: MODULES.find((module) => module.chip === chip).name, bus }).board;
  const ports = portsOf(
    simulator.design.top.children.find(({ name }) => name === chip),
    'input',
  );
  const levels = Object.fromEntries(ports.map((port) => [port.name, simulator.get(port)]));
  return [0, 1].map((level) => ({ ...levels, clk: 1 - level, cs_n: level, csb: level }));
}

/** The chip, with a wire `changed` that is 1 if any register differs from its power-up value, or X if one is X. */
function watched(chip) {
  const Chip = CHIPS[chip]();
  const registers = elaborate(Chip).signals.filter(({ driver }) => driver?.kind === 'register');
  const inputs = Object.entries(Chip.ports).filter(([, { direction }]) => direction === 'input');
  return defineModule('watched', Object.fromEntries(inputs), (m, io) => {
    m.instance(chip, Chip, io);
    const [first, ...others] = registers.map(({ path, driver }) => m.probe(path).neq(driver.init));
    m.wire('changed', first.or(...others));
  });
}

test.concurrent.each(Object.keys(CHIPS))('no register of %s takes anything at time 0, on any bus', async (chip) => {
  const design = watched(chip);
  const inputs = Object.entries(design.ports);
  const { buses } = MODULES.find((module) => module.chip === chip);
  const starts = buses.flatMap((bus) => idleInputs(chip, bus));
  const rigs = starts.map((levels, at) => {
    const style = STYLES[(at + (at >> 2)) % STYLES.length];
    return `module rig${at};
      ${inputs.map(([name, { shape }]) => style(`[${shape - 1}:0]`, name, levels[name])).join('\n')}
      watched dut (${inputs.map(([name]) => `.${name}(${name})`)});
      initial #1 $write("%b", dut.changed);
    endmodule`;
  });

  const workspace = new Workspace(`hdl/time-zero-${chip}`);
  const sources = [...toVerilog(design, { forSimulation: true })].map(([file, text]) => workspace.write(file, text));
  const files = [workspace.write('rigs.v', rigs.join('\n')), ...sources.filter((file) => file.endsWith('.v'))];
  const changes = async (flag) => {
    await workspace.run('iverilog', flag, '-o', 'run', ...files);
    return workspace.run('vvp', '-n', 'run');
  };
  expect(await changes('-g2005')).toBe('0'.repeat(rigs.length));
  expect(await changes('-DAFTER_TIME_0=if(1)')).toMatch(/[1x]/);
});
