import { expect, test } from 'vitest';
import { Interpreter } from './engine/interpreter.ts';
import { split } from './engine/layout.ts';
import { Program } from './engine/program.ts';
import { Simulator } from './simulator.ts';
import { Coverage } from './testing/coverage.ts';
import { randomDesign, STROBES } from './testing/random-netlist.ts';
import { Rng } from './testing/rng.ts';

const DESIGNS = process.env.DEEP ? 600 : 16;
const STEPS = 30;
const HALF_PERIOD_NS = 5;

/** One random design in the compiled simulator and in the interpreter, which are given the same inputs. */
class Pair {
  constructor(rng, design, clockHz) {
    const levels = design.inputs.map((port) => [port, rng.bits(port.width)]);
    this.rng = rng;
    this.design = design;
    this.oracle = new Interpreter(design, levels);
    this.simulator = new Simulator(design, { clockHz, inputs: byName(levels) });
    this.clock = design.top.find('clk');
  }

  /** Changes a few inputs at one instant, most often with a clock among them. */
  poke(ports) {
    const chosen = new Set(this.rng.list(1, 3, () => this.rng.pick(ports)));
    const changes = [...chosen].map((port) => [port, this.nextLevel(port)]);
    this.oracle.drive(changes);
    if (changes.length > 1 || changes[0][0].width > 32) this.simulator.set(byName(changes));
    else this.simulator.driver(changes[0][0].name)(Number(changes[0][1]));
  }

  nextLevel(port) {
    if (port.name === 'rst') return BigInt(this.rng.oneIn(3));
    return STROBES.includes(port.name) ? this.oracle.read(port) ^ 1n : this.rng.bits(port.width);
  }

  wordsOf(signals) {
    return signals.flatMap((signal) => split(this.oracle.read(signal), signal.width)).join();
  }

  compare(signals) {
    for (const signal of signals) {
      const [compiled, interpreted] = [this.simulator.getBig(signal), this.oracle.read(signal)];
      if (compiled !== interpreted) expect(compiled, signal.path).toBe(interpreted);
    }
  }
}

const byName = (levels) => Object.fromEntries(levels.map(([port, level]) => [port.name, level]));
const observable = ({ signals }) => signals.filter(({ direction }) => direction !== 'input');

function bySetting(rng, design) {
  const pair = new Pair(rng, design, 0);
  const signals = observable(design);
  // `getBig` evaluates a wire without compiling it, and a watcher gets the compiled value.
  let heard = pair.wordsOf(signals);
  pair.simulator.watch(signals, (words) => {
    heard = words.join();
  });
  for (let step = 0; step < STEPS; step++) {
    pair.poke(design.inputs);
    pair.compare(signals);
    expect(heard).toBe(pair.wordsOf(signals));
  }
}

/** The watcher must hear of every change of what it watches, at its time, and of nothing else. */
function byRunning(rng, design, watched) {
  const pair = new Pair(rng, design, 1e9 / (2 * HALF_PERIOD_NS));
  const { simulator, oracle, clock } = pair;
  const wordsNow = () => pair.wordsOf(watched);
  const [heard, due] = [[], []];
  let [last, edges] = [wordsNow(), 0];
  const note = (timeNs) => {
    if (wordsNow() !== last) due.push(`${timeNs}: ${wordsNow()}`);
    last = wordsNow();
  };
  if (watched.length > 0) simulator.watch(watched, (words) => heard.push(`${simulator.timeNs}: ${words.join()}`));

  for (let step = 0; step < STEPS / 5; step++) {
    pair.poke(design.inputs.filter((port) => port !== clock));
    note(simulator.timeNs);
    if (rng.oneIn(2)) simulator.tick(1 + rng.below(3));
    else simulator.advanceTo(simulator.timeNs + rng.below(6 * HALF_PERIOD_NS));
    while ((edges + 1) * HALF_PERIOD_NS <= simulator.timeNs) {
      oracle.drive([[clock, oracle.read(clock) ^ 1n]]);
      note(++edges * HALF_PERIOD_NS);
    }
    pair.compare(observable(design));
  }
  expect(heard).toEqual(due);
  return due.length;
}

/** Returns how often the steady routine took the work. */
function bySteadyRuns(rng, design) {
  const pair = new Pair(rng, design, 0);
  const runSteadily = Program.of(design).steadyRunner('clk');
  let runs = 0;
  for (let step = 0; step < STEPS / 3; step++) {
    pair.poke(design.inputs);
    const cycles = 1 + rng.below(3);
    if (!runSteadily(cycles)) continue;
    for (let edge = 1; edge <= 2 * cycles; edge++) pair.oracle.drive([[pair.clock, BigInt(edge % 2)]]);
    pair.compare(observable(design));
    runs++;
  }
  return runs;
}

test('the compiler agrees with the interpreter on random netlists', () => {
  const coverage = new Coverage(['a watched change', 'a steady run']);
  for (const [kind, clocking] of ['single', 'several', 'derived'].entries()) {
    for (let seed = kind; seed < 3 * DESIGNS; seed += 3) {
      const rng = new Rng(seed);
      const design = randomDesign(rng, clocking);
      const watched = rng.list(1, 4, () => rng.pick(design.signals));
      coverage.add(design);
      try {
        bySetting(rng, design);
        byRunning(rng, design, []);
        if (bySteadyRuns(rng, design) > 0) coverage.count('a steady run');
        if (byRunning(rng, design, watched) > 0) coverage.count('a watched change');
      } catch (cause) {
        throw new Error(`seed ${seed}, ${clocking} clocks: ${cause.message}`, { cause });
      }
    }
  }
  expect(coverage.missed).toEqual([]);
});
