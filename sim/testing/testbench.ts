import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { type Design, elaborate, type Module, Simulator, VcdRecorder } from '../index.ts';

/** A number, a bigint for a signal too wide for one, or the name of a state. */
type Level = number | bigint | string;
type Levels = Record<string, Level>;

const HALF_CYCLE_NS = 500;
const PATIENCE_CYCLES = 10_000;
const designs = new WeakMap<Module, Design>();

/** A block on its own, for the test that is running. Its waveforms go to `waves/blocks/`. */
export function testbench(block: Module, inputsAtPowerUp: Levels = {}): Testbench {
  const design = designs.get(block) ?? elaborate(block);
  designs.set(block, design);
  return new Testbench(design, inputsAtPowerUp);
}

/** Where the running test's VCD goes: a folder for its file, and its own name. */
export function wavesPath(folder: string): string {
  const { testPath = '', currentTestName = '' } = expect.getState();
  const slug = (text: string) => text.toLowerCase().match(/\w+/g)?.join('-');
  const file = testPath.replace('.test.ts', '').split(/[\\/]/).slice(-2).join('-').replace(`${folder}-`, '');
  return `waves/${folder}/${file}/${slug(currentTestName)}.vcd`;
}

class Testbench {
  private readonly simulator: Simulator;
  private beforeEdge?: () => void;

  constructor(
    private readonly design: Design,
    inputs: Levels,
  ) {
    this.simulator = new Simulator(design, { inputs: this.encode(inputs), rules: true });
    const path = wavesPath('blocks');
    const pieces: Uint8Array[] = [];
    const recorder = new VcdRecorder(this.simulator, (piece) => pieces.push(piece.slice())).start();
    onTestFinished(() => {
      recorder.stop();
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, Buffer.concat(pieces));
    });
  }

  /** The levels of all the outputs. */
  get outputs(): Levels {
    const ports = this.design.top.signals.filter(({ direction }) => direction === 'output');
    return Object.fromEntries(ports.map(({ name }) => [name, this.get(name)]));
  }

  get(path: string): Level {
    const { states, width } = this.simulator.signal(path);
    if (width > 32) return this.simulator.getBig(path);
    const level = this.simulator.get(path);
    return states?.names[level] ?? level;
  }

  /** Changes inputs at one instant, with no clock. */
  set(inputs: Levels): this {
    this.pause().set(this.encode(inputs));
    return this;
  }

  /** So many cycles of a clock, which rises and then falls. */
  tick(cycles = 1, clock = 'clk'): this {
    const drive = this.simulator.driver(clock);
    for (let cycle = 0; cycle < cycles; cycle++) {
      this.beforeEdge?.();
      for (const level of [1, 0]) {
        this.pause();
        drive(level);
      }
    }
    return this;
  }

  /** Changes inputs, and clocks them in. */
  step(inputs: Levels, clock = 'clk'): this {
    return this.set(inputs).tick(1, clock);
  }

  /** Clocks until a signal has a level, and returns how many cycles that took. */
  until(path: string, level: Level = 1): number {
    let cycles = 0;
    for (; this.get(path) !== level; cycles++) {
      if (cycles === PATIENCE_CYCLES) throw new Error(`${path} never became ${level}`);
      this.tick();
    }
    return cycles;
  }

  /** Clocks through the next cycle in which a signal is high. */
  through(path: string): this {
    this.until(path);
    return this.tick();
  }

  /** A signal's level just before each rising edge of the stimulus. */
  levels(path: string, stimulus: () => void): Level[] {
    return this.sample(() => this.get(path), stimulus);
  }

  /** The same, for whatever `look` returns. */
  sample<Seen>(look: () => Seen, stimulus: () => void): Seen[] {
    const seen: Seen[] = [];
    this.beforeEdge = () => seen.push(look());
    stimulus();
    this.beforeEdge = undefined;
    return seen;
  }

  /** A text waveform of signals, named with spaces between. Each column is what one rising edge sees. */
  draw(names: string, stimulus: () => void): string {
    const paths = names.split(' ');
    const cycles = this.sample(() => paths.map((path) => this.get(path)), stimulus);
    const traces = paths.map((path, at) => {
      const { width, states } = this.simulator.signal(path);
      return { path, isBit: width === 1 && !states, runs: runsOf(cycles.map((levels) => levels[at])) };
    });
    const labelled = traces.flatMap(({ isBit, runs }) => (isBit ? [] : runs));
    const column = Math.max(1, ...labelled.map(([level, length]) => Math.ceil(labelOf(level).length / length)));
    const margin = Math.max(...paths.map((path) => path.length)) + 1;
    const lines = traces.map(({ path, isBit, runs }) => {
      const drawn = runs.map(([level, length]) =>
        isBit ? (level ? '‾' : '_').repeat(length * column) : labelOf(level).padEnd(length * column),
      );
      return (path.padEnd(margin) + drawn.join('')).trimEnd();
    });
    return `\n${lines.join('\n')}\n`;
  }

  private pause(): Simulator {
    return this.simulator.advanceTo(this.simulator.timeNs + HALF_CYCLE_NS);
  }

  private encode(inputs: Levels): Record<string, number | bigint> {
    const codeOf = (name: string, state: string) => {
      const code = this.design.top.find(name)?.states?.names.indexOf(state) ?? -1;
      if (code < 0) throw new RangeError(`${name} has no state ${state}`);
      return code;
    };
    return Object.fromEntries(
      Object.entries(inputs).map(([name, level]) => [name, typeof level === 'string' ? codeOf(name, level) : level]),
    );
  }
}

const labelOf = (level: Level) => `|${level.toString(16).toUpperCase()}`;

/** Each level, and how many times in a row it comes. */
export function runsOf<Item>(levels: Item[]): [level: Item, length: number][] {
  const runs: [Item, number][] = [];
  for (const level of levels) {
    const last = runs.at(-1);
    if (last && last[0] === level) last[1]++;
    else runs.push([level, 1]);
  }
  return runs;
}
