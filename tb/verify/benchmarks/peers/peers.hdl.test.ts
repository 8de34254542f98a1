import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { concat, defineModule, elaborate, input, output, Simulator } from '../../../../sim/index.ts';
import { buildIcarus } from './icarus.ts';
import { buildVerilator } from './verilator.ts';

/** Its output depends on every edge and on the order of every edge and change. */
const design = elaborate(
  defineModule('digest', { byte_in: input(8), sum: output(100), low: output(4) }, (m, io) => {
    m.next(m.reg(io.sum), concat(io.sum.bits(98, 0), io.sum.bit(99)).add(io.byte_in.extend(100)));
    m.assign(io.low, io.byte_in.bits(3, 0));
  }),
);

const change = (timeNs, level) => ({ timeNs, port: 'byte_in', level });
const workload = {
  inputs: { byte_in: 3 },
  clockHz: 540e3,
  durationNs: 2_000_000,
  changes: [change(925, 0x80), change(2_778, 0x11)],
  loop: { changes: [change(10_000, 0xa5), change(12_000, 7)], periodNs: 3_331 },
};

function simulated({ inputs, clockHz, durationNs, changes, loop }) {
  const simulator = new Simulator(design, { clockHz, inputs });
  const rounds = Array.from({ length: durationNs / loop.periodNs }, (_, round) => round * loop.periodNs);
  const looped = rounds.flatMap((offset) => loop.changes.map(({ timeNs, level }) => change(timeNs + offset, level)));
  for (const { timeNs, port, level } of [...changes, ...looped]) {
    if (timeNs <= durationNs) simulator.advanceTo(timeNs).set({ [port]: level });
  }
  return { sum: simulator.advanceTo(durationNs).getBig('sum'), low: simulator.getBig('low') };
}

test.each([
  ['Verilator', buildVerilator, undefined],
  ['Verilator, tracing,', buildVerilator, 'build/peers/verilator.vcd'],
  ['Icarus, tracing,', buildIcarus, 'build/peers/icarus.vcd'],
])('%s ends a workload with the outputs of our simulator', async (_, build, trace) => {
  const { seconds, peakBytes, outputs } = await (await build(design, trace))(workload);
  expect(outputs).toEqual(simulated(workload));
  expect(seconds).toBeGreaterThanOrEqual(0);
  expect(peakBytes).toBeGreaterThan(1e6);
  if (trace) expect(readFileSync(trace, 'utf8').match(/^#/gm).length).toBeGreaterThan(2 * 540 * 2);
});
