import { expect, test } from 'vitest';
import { defineModule, input, output, Simulator, VcdRecorder } from '../index.ts';
import { randomDesign } from '../testing/random-netlist.ts';
import { levelAt, readVcd } from '../testing/read-vcd.ts';
import { Rng } from '../testing/rng.ts';
import { identifier } from './vcd-header.ts';

const Counter = defineModule('counter', { free: input(1), fight: input(1), count: output(4) }, (m, io) => {
  m.next(m.reg(io.count), io.count.add(1));
});

function record(simulator, options) {
  const chunks = [];
  const recorder = new VcdRecorder(simulator, (bytes) => chunks.push(bytes.slice()), options);
  const finish = () => {
    recorder.stop();
    return Buffer.concat(chunks);
  };
  return { recorder, finish };
}

test.each([1, 2, 3])('every signal of random design %i reads back as it was simulated', async (seed) => {
  const rng = new Rng(seed);
  const design = randomDesign(rng, 'derived');
  const [traced, stepped] = [0, 1].map(() => new Simulator(design, { clockHz: 1e8 }));
  const { recorder, finish } = record(traced);
  recorder.start();
  const snapshots = [];
  for (let timeNs = 0; timeNs < 400; timeNs += 5) {
    stepped.advanceTo(timeNs);
    if (rng.oneIn(4)) {
      const port = rng.pick(design.inputs.filter(({ name }) => name !== 'clk'));
      const change = { [port.name]: rng.bits(port.width) };
      for (const simulator of [traced, stepped]) simulator.advanceTo(timeNs).set(change);
    }
    snapshots.push([timeNs, design.signals.map((signal) => stepped.getBig(signal))]);
  }
  traced.advanceTo(400);

  const { traces } = await readVcd(finish());
  expect(Object.keys(traces).sort()).toEqual(design.signals.map(({ path }) => path).sort());
  expect(design.signals.map(({ path }) => traces[path].width)).toEqual(design.signals.map(({ width }) => width));
  for (const [timeNs, levels] of snapshots) {
    expect(design.signals.map(({ path }) => levelAt(traces[path], timeNs))).toEqual(levels);
  }
});

test('a trace longer than the buffer loses nothing, and covers only the time between start and stop', async () => {
  const counter = new Simulator(Counter, { clockHz: 1e6 });
  const { recorder, finish } = record(counter, { comment: 'a $end trap' });
  counter.advanceTo(2_200);
  recorder.start();
  counter.advanceTo(10_002_200);
  const vcd = finish();
  counter.tick(5);

  const { traces, comment, timescale, endNs } = await readVcd(vcd);
  const counted = Array.from({ length: 10_000 }, (_, at) => [2_500 + 1_000 * at, BigInt((at + 3) % 16)]);
  expect(traces['counter.count']).toEqual({ type: 'reg', width: 4, changes: [[2_200, 2n], ...counted] });
  expect({ comment, timescale, endNs }).toEqual({ comment: 'a ?end trap', timescale: '1ns', endNs: 10_002_200 });
});

test('a pin shows z while it is released and x while it is contended', async () => {
  const counter = new Simulator(Counter);
  const [count, released, contended] = ['count', 'free', 'fight'].map((name) => counter.signal(name));
  const probes = [count, count.bit(0)].map((value, at) => ({ path: `pins.p${at}`, value, released, contended }));
  const { recorder, finish } = record(counter, { probes });
  recorder.start();
  for (const change of [{ free: 1 }, { free: 0, fight: 1 }, { fight: 0, clk: 1 }]) {
    counter.advanceTo(counter.timeNs + 10).set(change);
  }
  const { traces } = await readVcd(finish());
  for (const { path } of probes) expect(traces[path].changes.join(' ')).toBe('0,0 10,z 20,x 30,1');
});

test('times beyond 32 bits keep every digit', () => {
  const counter = new Simulator(Counter);
  const { recorder, finish } = record(counter);
  recorder.start();
  counter.advanceTo(999_999_999).set({ free: 1 }).advanceTo(3_600_000_000_007).set({ free: 0 });
  expect(`${finish()}`.match(/^#\d+/gm)).toEqual(['#0', '#999999999', '#3600000000007']);
});

test('identifiers are printable and never repeat', () => {
  const identifiers = Array.from({ length: 9_000 }, (_, index) => identifier(index));
  expect(new Set(identifiers).size).toBe(9_000);
  expect(identifiers.join('')).toMatch(/^[%-~]+$/);
});
