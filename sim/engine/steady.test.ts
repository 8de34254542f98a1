import { expect, test } from 'vitest';
import { defineModule, elaborate, input, mux, output, Simulator, Synchronizer } from '../index.ts';
import { Program } from './program.ts';

/** A timer that comes to rest, a counter that never does, and logic on the counter that is worth a table. */
const design = elaborate(
  defineModule('scanner', { rst: input(1), start: input(1), stride: input(6), row: output(40) }, (m, io) => {
    const left = m.reg('left', 13);
    const started = m.instance('started', Synchronizer, { d: io.start }).q;
    m.when(started, () => m.next(left, 5000)).elseWhen(left.any(), () => m.next(left, left.sub(1)));
    const column = m.reg('column', 6);
    m.next(column, column.add(mux(left.any(), 2, 1)));
    const pin = mux(column.bit(0), column.add(io.stride), io.stride.sub(column)).xor(column.shr(2));
    m.reg(io.row);
    m.next(io.row.bit(pin), io.row.bit(column).not());
  }),
);
const runSteadily = Program.of(design).steadyRunner('clk');

test('the steady routine refuses until resets are over and timers are at rest', () => {
  const simulator = new Simulator(design, { clockHz: 1e6, inputs: { rst: 1 } });
  const tries = [{}, { rst: 0 }, { start: 1 }, { start: 0 }].map((inputs) => {
    simulator.set(inputs).advanceTo(simulator.timeNs + 2000);
    return runSteadily(10);
  });
  simulator.advanceTo(6e6);
  expect([...tries, runSteadily(10)]).toEqual([0, 1, 0, 0, 1]);
});

test('a long run ends as one that is watched at every clock', () => {
  const [fast, watched] = [0, 1].map(() => new Simulator(design, { clockHz: 1e6 }));
  watched.watch(['column'], () => {});
  for (const [at, inputs] of [
    { stride: 7 },
    { start: 1 },
    { start: 0, stride: 33 },
    { rst: 1 },
    { rst: 0 },
  ].entries()) {
    for (const simulator of [fast, watched]) simulator.set(inputs).advanceTo((at + 1) * 9_000_500);
    expect(fast.save().words).toEqual(watched.save().words);
  }
  expect(fast.get('row')).not.toBe(0);
});
