import { expect, test } from 'vitest';
import { defineModule, elaborate, input, output, Simulator, Synchronizer } from './index.ts';

const Counter = defineModule('counter', { enable: input(1), count: output(8) }, (m, io) => {
  m.reg(io.count);
  m.when(io.enable, () => m.next(io.count, io.count.add(1)));
});

test('a counter counts rising edges while it is enabled', () => {
  const counter = new Simulator(Counter, { clockHz: 1e6 });
  expect(counter.tick(3).get('count')).toBe(0);
  expect(counter.set({ enable: 1 }).tick(300).get('count')).toBe(300 % 256);
  expect(counter.timeNs).toBe(302_500);
});

test('a time between two nanoseconds does not reach the edge at the later one', () => {
  const counter = new Simulator(Counter, { clockHz: 1e6, inputs: { enable: 1 } });
  expect([1499.5, 1500].map((timeNs) => counter.advanceTo(timeNs).get('count'))).toEqual([1, 2]);
});

test('simulations of one design do not share their state', () => {
  const design = elaborate(Counter);
  const [first, second] = [1, 0].map((enable) => new Simulator(design, { clockHz: 1e6, inputs: { enable } }));
  const readFirst = first.reader('count');
  first.tick(5);
  second.set({ enable: 1 }).tick(2);
  expect([readFirst(), second.get('count')]).toEqual([5, 2]);
});

test('an input that changes together with the clock is sampled at its old value', () => {
  const counter = new Simulator(Counter);
  expect(counter.set({ clk: 1, enable: 1 }).get('count')).toBe(0);
  expect(counter.set({ clk: 0 }).set({ clk: 1, enable: 0 }).get('count')).toBe(1);
});

test('a level at power-up is not an edge, and powerUp() keeps the inputs', () => {
  const counter = new Simulator(Counter, { inputs: { clk: 1, enable: 1 } });
  expect(counter.set({ clk: 1 }).get('count')).toBe(0);
  expect(counter.set({ clk: 0 }).set({ clk: 1 }).get('count')).toBe(1);
  counter.powerUp();
  expect(['count', 'enable'].map((name) => counter.get(name))).toEqual([0, 1]);
});

test('a reset acts without a clock, reaches inner blocks, and holds against the clock', () => {
  const Top = defineModule('top', { rst: input(1) }, (m) => m.instance('inner', Counter, { enable: 1 }));
  const top = new Simulator(Top, { clockHz: 1e6 });
  expect(top.tick(3).get('inner.count')).toBe(3);
  expect(top.set({ rst: 1 }).get('inner.count')).toBe(0);
  expect(top.tick(3).set({ rst: 0 }).tick().get('inner.count')).toBe(1);
});

test('a synchroniser delays by two clocks', () => {
  const synchronizer = new Simulator(Synchronizer, { clockHz: 1e6 }).set({ d: 1 });
  expect([1, 2].map(() => synchronizer.tick().get('q'))).toEqual([0, 1]);
});

test('a run can end when a watched signal changes, and a watcher can leave', () => {
  const counter = new Simulator(Counter, { clockHz: 1e6, inputs: { enable: 1 } });
  const heard = [];
  const unwatch = counter.watch([counter.signal('count').bit(2)], ([bit]) => heard.push([counter.timeNs, bit]));
  expect(counter.advanceTo(1e6, () => heard.length === 2).timeNs).toBe(7_500);
  unwatch();
  counter.advanceTo(1e6);
  expect(heard.join(' ')).toBe('3500,1 7500,0');
});

test('clocks that set each other off for ever are reported', () => {
  const Ring = defineModule('ring', { go: input(1) }, (m, io) => {
    const clock = m.wire('clock', 1);
    const [rise, fall] = ['rising', 'falling'].map((edge) => m.reg(edge, 1, { clock, edge }));
    for (const toggle of [rise, fall]) m.next(toggle, toggle.not());
    m.assign(clock, io.go.xor(rise, fall));
  });
  expect(() => new Simulator(Ring).set({ go: 1 })).toThrow('does not settle');
});

test.each([
  ['counter has no input count', (counter) => counter.set({ count: 1 })],
  ['counter has no signal total', (counter) => counter.get('total')],
  ['2 does not fit the 1 bits of enable', (counter) => counter.set({ enable: 2 })],
  ['tick() needs a running clock', (counter) => counter.tick()],
  ['time cannot go from 9 ns to 8 ns', (counter) => counter.advanceTo(9).advanceTo(8)],
  ['too wide for a number', (counter) => counter.get(counter.signal('count').extend(54))],
  ['too wide for a reader', (counter) => counter.reader(counter.signal('count').extend(33))],
])('misuse: %s', (message, misuse) => {
  expect(() => misuse(new Simulator(Counter))).toThrow(message);
});
