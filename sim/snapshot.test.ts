import { expect, test } from 'vitest';
import { defineModule, elaborate, input, Simulator } from './index.ts';

const Tally = defineModule('tally', { step: input(8) }, (m, io) => {
  const sum = m.reg('sum', 40, { init: 5 });
  m.next(sum, sum.add(io.step.extend(40)));
  m.write(m.memory('seen', { width: 8, depth: 4, init: [1, 2, 3, 4] }), sum.bits(1, 0), io.step);
  m.wire('odd', sum.bit(0));
});
const design = elaborate(Tally);
const [seen] = design.memories;
const sum = design.top.find('sum');
const started = () => new Simulator(design, { clockHz: 505_000, inputs: { step: 3 } }).advanceTo(12_345);
const stateOf = (simulator) => [simulator.timeNs, simulator.get('sum'), ...simulator.memory('seen')];

test('any simulator of the design goes on from a snapshot as the first did, to the nanosecond', () => {
  const first = started();
  const snapshot = first.save();
  const future = stateOf(first.tick(1001));
  for (const simulator of [first, new Simulator(design)]) {
    simulator.restore(snapshot);
    expect(stateOf(simulator.tick(1001))).toEqual(future);
  }
  expect(() => new Simulator(Tally).restore(snapshot)).toThrow('another design');
});

test('a changed snapshot leaves the first as it was, and watchers hear of it', () => {
  const simulator = started();
  const [snapshot, before] = [simulator.save(), stateOf(simulator)];
  let changes = 0;
  simulator.watch(['sum'], () => changes++);
  simulator.restore(snapshot.with(sum, 2 ** 39).with(seen, [9, 8]));
  expect([changes, ...stateOf(simulator)]).toEqual([1, 12_345, 2 ** 39, 9, 8, 3, 3]);
  simulator.restore(snapshot.renewed([sum, seen]));
  expect(stateOf(simulator)).toEqual([12_345, 5, 1, 2, 3, 4]);
  simulator.restore(snapshot);
  expect(stateOf(simulator)).toEqual(before);
  expect(() => snapshot.with(seen, [256])).toThrow('does not fit');
  expect(() => snapshot.with(design.top.find('odd'), 1)).toThrow('holds no state');
});

test('a digest tells only of the parts that it is asked about', () => {
  const [first, other] = [started(), started()];
  other.restore(first.save().with(sum, 0));
  expect(other.digest([seen])).toBe(first.digest([seen]));
  expect(other.digest([sum, seen])).not.toBe(first.digest([sum, seen]));
});

test('skipping keeps the phase of the clock, but clocks at most one edge', () => {
  const [skipped, run] = [started(), started()];
  const before = skipped.get('sum');
  expect(skipped.skipTo(3e9 + 777).get('sum') - before).toBeLessThanOrEqual(3);
  expect(skipped.tick().timeNs).toBe(run.advanceTo(3e9 + 777).tick().timeNs);
});
