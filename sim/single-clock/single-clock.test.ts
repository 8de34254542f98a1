import { expect, test } from 'vitest';
import { Interpreter } from '../engine/interpreter.ts';
import { defineModule, elaborate, input, output, Simulator, singleClock, toVerilog } from '../index.ts';
import { randomModule, STROBES } from '../testing/random-netlist.ts';
import { Rng } from '../testing/rng.ts';
import { LATENCY_CLOCKS } from './single-clock.ts';

const DESIGNS = process.env.DEEP ? 300 : 6;

const cycles = (simulator, count) => {
  for (let done = 0; done < count; done++) simulator.set({ sys_clk: 1 }).set({ sys_clk: 0 });
  return simulator;
};
const settled = (simulator, pins = {}) => cycles(simulator.set(pins), LATENCY_CLOCKS);

test('a random design gives the outputs of the original in every cycle, whichever pins change together', () => {
  for (let seed = 0; seed < DESIGNS; seed++) {
    const module = () => randomModule(new Rng(seed), 'several', 'top', 2);
    const [original, single] = [elaborate(module()), elaborate(singleClock(module()))];
    const rng = new Rng(seed);
    const levels = original.inputs.map((port) => [port, rng.bits(port.width)]);
    const oracle = new Interpreter(original, levels);
    const byName = (changes) => Object.fromEntries(changes.map(([{ name }, level]) => [name, level]));
    const simulator = settled(new Simulator(single, { inputs: byName(levels) }));
    const outputs = original.top.signals.filter(({ direction }) => direction === 'output');

    const due = [];
    for (let cycle = 0; cycle < 60; cycle++) {
      const changes = original.inputs
        .filter(({ name }) => rng.oneIn(STROBES.includes(name) ? 2 : 3))
        .map((port) => [port, port.name === 'rst' ? BigInt(rng.oneIn(4)) : rng.bits(port.width)]);
      oracle.drive(changes);
      due.push(outputs.map((port) => oracle.read(port)));
      cycles(simulator.set(byName(changes)), 1);
      const shown = outputs.map(({ name }) => simulator.getBig(name));
      if (due.length === LATENCY_CLOCKS) expect(shown, `seed ${seed}, cycle ${cycle}`).toEqual(due.shift());
    }
  }
});

const Counter = defineModule('counter', { strobe: input(1), select: input(1), count: output(4) }, (m, io) => {
  const gated = m.wire('gated', io.strobe.and(io.select));
  m.next(m.reg(io.count, { clock: gated }), io.count.add(1));
});

test('a gated clock counts, and the levels at power-up are no edge', () => {
  const counter = new Simulator(singleClock(Counter), { inputs: { strobe: 1, select: 1 } });
  expect(cycles(counter, 10).get('count')).toBe(0);
  const steps = [{ strobe: 0 }, { strobe: 1 }, { select: 0 }, { strobe: 0 }, { strobe: 1 }, { select: 1 }];
  expect(steps.map((pins) => settled(counter, pins).get('count'))).toEqual([0, 1, 1, 1, 1, 2]);
});

test('a reset that a register makes acts in the cycle in which that register changes', () => {
  const Timer = defineModule('timer', { strobe: input(1), run: input(1), count: output(4) }, (m, io) => {
    const modes = m.reg('modes', 2, { clock: io.strobe });
    m.when(io.run, () => m.next(modes, 3)).otherwise(() => m.next(modes.bit(1), 0));
    m.next(m.reg(io.count, { reset: m.wire('stopped', modes.bit(1).not()) }), io.count.add(1));
  });
  const timer = settled(new Simulator(singleClock(Timer), { inputs: { run: 1 } }));
  const steps = [{ strobe: 1, clk: 1 }, { strobe: 0, clk: 0 }, { clk: 1, run: 0 }, { strobe: 1 }];
  expect(steps.map((pins) => settled(timer, pins).get('count'))).toEqual([0, 0, 1, 0]);
});

test('a steady level does not count in the cycle in which it falls', () => {
  const Starts = defineModule('starts', { scl: input(1), sda: input(1), count: output(4) }, (m, io) => {
    m.reg(io.count, { clock: io.sda, edge: 'falling' });
    m.when(m.crossing('high', io.scl, 'steady'), () => m.next(io.count, io.count.add(1)));
  });
  const starts = settled(new Simulator(singleClock(Starts), { inputs: { scl: 1, sda: 1 } }));
  const steps = [{ scl: 0, sda: 0 }, { scl: 1, sda: 1 }, { sda: 0 }];
  expect(steps.map((pins) => settled(starts, pins).get('count'))).toEqual([0, 0, 1]);
});

test('the Verilog has one event, and reads as enables', () => {
  const files = toVerilog(singleClock(Counter));
  const events = [...files.values()].flatMap((text) => text.match(/always @\(.*\)/g));
  expect(events).toEqual(['always @(posedge sys_clk)', 'always @(posedge sys_clk)']);
  expect(files.get('counter_sampled.v')).toContain('wire gated_rises = gated_next && !gated;');
});

test('what has no single clock is refused by name', () => {
  const Ripple = defineModule('ripple', { quarter: output(1) }, (m, io) => {
    const half = m.reg('half', 1);
    m.next(half, half.not());
    m.next(m.reg(io.quarter, { clock: half }), io.quarter.not());
  });
  expect(() => elaborate(singleClock(Ripple))).toThrow(/the clock ripple.sampled.half is made from .*use an enable/);
  expect(() => elaborate(singleClock(singleClock(Counter)))).toThrow('already has a sys_clk');
});

test('with `rules`, a rule and its past are about the edges of the clock that they were written for', () => {
  const Stepper = defineModule('stepper', { strobe: input(1), jump: input(1), count: output(4) }, (m, io) => {
    const falling = { clock: io.strobe, edge: 'falling' };
    m.next(m.reg(io.count, falling), io.count.add(io.jump.extend(4), 1));
    m.rules(() => m.assert('steps by one', io.count.eq(m.past(io.count, falling).add(1)), falling));
  });
  const stepper = settled(new Simulator(singleClock(Stepper, { rules: true }), { rules: true }));
  const pulse = (pins) => settled(settled(stepper, { ...pins, strobe: 1 }), { strobe: 0 });
  for (const jump of [0, 0, 0, 1]) pulse({ jump });
  expect(() => pulse({ jump: 0 })).toThrow('steps by one');
  expect(toVerilog(singleClock(Stepper), { formal: true }).get('stepper_sampled.v')).not.toContain('assert');
});
