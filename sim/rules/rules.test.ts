import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Interpreter } from '../engine/interpreter.ts';
import { defineModule, elaborate, input, output, RuleError, rulesOf, Simulator } from '../index.ts';

const LINES = readFileSync(new URL(import.meta.url), 'utf8').split('\n');

/** A counter of 1 MHz that steps while `go` is high, with whatever rules the test gives it. */
const counter = (rules) =>
  defineModule('counter', { rst: input(1), go: input(1), strobe: input(1), count: output(4) }, (m, io) => {
    m.reg(io.count);
    m.when(io.go, () => m.next(io.count, io.count.add(1)));
    rules(m, io);
  });
const checked = (rules) => new Simulator(counter(rules), { clockHz: 1e6, inputs: { go: 1 }, rules: true });
const reached = (simulator) => simulator.reached.map(({ name }) => name);

function failureOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

test('a broken assertion stops a free run at its edge, with its name, the time and its line', () => {
  const simulator = checked((m, io) => m.assert('stays below five', io.count.lt(5)));
  const error = failureOf(() => simulator.advanceTo(1e6));
  expect(error).toBeInstanceOf(RuleError);
  expect(Object.keys(error)).not.toContain('rule');
  const [, message, line] = /^(.*) \(.*rules\.test\.ts:(\d+)\)$/.exec(error.message);
  expect(message).toBe('At 5500 ns an assertion of counter is broken: stays below five');
  expect(LINES[line - 1]).toContain("m.assert('stays below five'");
  expect(simulator.timeNs).toBe(5500);
});

test('an assumption is checked too', () => {
  const simulator = checked((m, io) => m.assume('never rests', io.go)).tick(3);
  expect(() => simulator.set({ go: 0 }).tick()).toThrow(/an assumption of counter is broken: never rests/);
});

test('unless they are asked for, rules are not described, not checked, and not in the netlist', () => {
  let described = 0;
  const design = elaborate(
    counter((m, io) => {
      m.assert('never counts', m.past(io.count).eq(0));
      m.rules(() => described++);
    }),
  );
  expect(new Simulator(design, { clockHz: 1e6, inputs: { go: 1 } }).tick(9).get('count')).toBe(9);
  expect(described).toBe(0);
  expect(rulesOf(design)).toHaveLength(1);
  expect(described).toBe(1);
  expect(design.signals.map(({ name }) => name)).toEqual(elaborate(counter(() => {})).signals.map(({ name }) => name));
});

test('a rule about the past rests until there is one, after power-up and after reset', () => {
  const simulator = checked((m, io) => {
    m.assert('one step', io.count.eq(m.past(io.count).add(1)));
    m.rules(() => m.assert('two steps', io.count.eq(m.wire('older', m.past(m.past(io.count))).add(2))));
  });
  expect(reached(simulator.tick())).toEqual([]);
  expect(reached(simulator.tick())).toEqual(['one step']);
  expect(reached(simulator.tick())).toEqual(['one step', 'two steps']);
  simulator.tick(4).set({ rst: 1 }).tick(2).set({ rst: 0 }).tick(20);
  expect(() => simulator.set({ go: 0 }).tick(2)).toThrow(/one step/);
});

test('a rule applies under its `when` and the conditions around it, and a cover is reached when true', () => {
  const simulator = checked((m, io) => {
    m.when(io.count.lt(2), () => m.assert('first', io.count.lte(1)))
      .elseWhen(io.count.lt(4), () => m.assert('second', io.count.eq(3), { when: io.count.bit(0) }))
      .otherwise(() => m.assert('third', io.count.gte(4)));
    m.cover('full', io.count.all());
  });
  expect(reached(simulator.tick(3))).toEqual(['first']);
  expect(reached(simulator.tick(12))).toEqual(['first', 'second', 'third']);
  simulator.tick().powerUp();
  expect(reached(simulator)).toContain('full');
});

test('a rule may have another clock, or none', () => {
  const onStrobe = checked((m, io) => m.assert('even', io.count.bit(0).not(), { clock: io.strobe, edge: 'falling' }));
  onStrobe.tick(1).set({ strobe: 1 }).tick(1).set({ strobe: 0 }).set({ strobe: 1 }).tick(1);
  expect(() => onStrobe.set({ strobe: 0 })).toThrow(/even/);

  const always = checked((m, io) => {
    m.assert('quiet', io.strobe.not(), { clock: false });
    m.cover('three', io.count.eq(3), { clock: false });
  });
  expect(reached(always.advanceTo(9000))).toContain('three');
  expect(() => always.set({ strobe: 1 })).toThrow(/At 9000 ns .* quiet/);
  expect(() => checked((m, io) => m.assert('from the start', io.count.any(), { clock: false }))).toThrow(/At 0 ns/);
});

test('rules can keep count in registers of their own', () => {
  const simulator = checked((m, io) =>
    m.rules(() => {
      const rests = m.reg('rests', 2);
      m.when(io.go.not(), () => m.next(rests, rests.add(1)));
      m.assert('rests twice at most', rests.lt(3));
    }),
  );
  simulator.set({ go: 0 }).tick(3);
  expect(() => simulator.tick()).toThrow(/rests twice/);
});

test('the interpreter checks them when asked', () => {
  const design = elaborate(counter((m, io) => m.assert('stays below two', io.count.lt(2))));
  const [clk, go] = ['clk', 'go'].map((name) => design.top.find(name));
  const run = (options) => {
    const interpreter = new Interpreter(design, [[go, 1n]], options);
    for (const level of [1n, 0n, 1n, 0n, 1n]) interpreter.drive([[clk, level]]);
    return interpreter.read(design.top.find('count'));
  };
  expect(run()).toBe(3n);
  expect(() => run({ rules: true })).toThrow(/At change 5 of the inputs .* stays below two \(.*rules\.test\.ts:\d+\)/);
});

test.each([
  ['a rule starts with its name', (m, io) => m.assert(io.go)],
  ['the rule "wide" has width 1', (m, io) => m.assert('wide', io.count)],
  ['do not see a signal', (m, io) => m.assert('js', io.go === 1)],
  ['two rules named "same"', (m, io) => [m.assert('same', io.go), m.cover('same', io.go)]],
  ['only rules can read counter.past_go', (m, io) => m.wire('late', m.past(io.go))],
  ["cannot drive each other's signals", (m, io) => m.rules(() => m.next(io.count, 0))],
  ['but not counter.log', (m) => m.rules(() => m.memory('log', { width: 1, depth: 2 }))],
  ['cannot stand under a condition', (m, io) => m.when(io.go, () => m.rules(() => {}))],
  ['nothing drives counter.loose', (m) => m.rules(() => m.wire('loose', 1))],
])('refuses a mistake: %s', (message, rules) => {
  expect(() => checked(rules)).toThrow(message);
});
