import { CHIPS, type ChipName, type ChipOptions } from '../../../../rtl/index.ts';
import { Program } from '../../../../sim/engine/program.ts';
import {
  concat,
  constant,
  type Design,
  defineModule,
  elaborate,
  input,
  type Module,
  Simulator,
  type Value,
} from '../../../../sim/index.ts';
import { BENCH_BITS, CASCADE, CONVERTER_CLOCKS, inputFields } from '../pinout.ts';
import type { Stimulus } from '../plan/stimulus.ts';
import { Target } from '../target.ts';
import { bitsOf, type Sample, Trace } from '../trace.ts';
import type { Port } from './port.ts';

/** At this frequency, a nanosecond of the simulator is an edge. */
const EDGE_A_NANOSECOND = 5e8;

export interface OwnChipOptions extends ChipOptions {
  /** For fault injection: changes the netlist before it is compiled. */
  alter?: (design: Design) => void;
  /** The levels of the inputs that `alter` adds. */
  inputs?: Record<string, number>;
}

/** Our own chip in our own simulator, on a bench that does what the Verilog one does. */
export class OwnChip implements Port {
  readonly target: Target;
  private readonly programs = new Map<boolean, Program>();

  constructor(
    chip: ChipName,
    readonly options: OwnChipOptions = {},
  ) {
    this.target = Target.whole(chip);
  }

  async play({ lines }: Pick<Stimulus, 'lines'>): Promise<Trace> {
    const [{ pins }] = lines;
    const inputs = { pins: pins & ~1, ...this.options.inputs };
    const simulator = new Simulator(this.programFor(Boolean(pins & (1 << BENCH_BITS.cascade))), { inputs });
    const [setPins, setClock, readCom] = [simulator.driver('pins'), simulator.driver('clk'), simulator.reader('com')];
    const width = simulator.widthOf('seen');
    const samples: Sample[] = [];
    let bits = simulator.getBig('seen').toString(2).padStart(width, '0');
    let [line, edgesByHand, level, lastCom, rowsSeen] = [0, 0, 0, 0, 0];
    const sample = () => samples.push({ line, edges: edgesByHand + simulator.timeNs, bits });
    let isRunning = false;
    simulator.clockHz = EDGE_A_NANOSECOND;
    simulator.watch(['seen'], (words) => {
      bits = words.reduce((low, word) => bitsOf(word, 32) + low, '').slice(-width);
      const com = readCom();
      if (com !== 0 && com !== lastCom) [lastCom, rowsSeen] = [com, rowsSeen + 1];
      if (isRunning) sample();
    });

    for (; line < lines.length; line++) {
      const { pins, clocks, rows } = lines[line];
      setPins(pins & ~1);
      if ((pins & 1) !== level) {
        [level, edgesByHand] = [pins & 1, edgesByHand + 1];
        setClock(level);
      }
      if (bits !== samples[samples.length - 1]?.bits) sample();
      if (clocks === 0) continue;
      const startNs = simulator.timeNs;
      isRunning = true;
      if (rows === 0) simulator.advanceTo(startNs + 2 * clocks);
      for (let row = 0; row < rows; row++) {
        const before = rowsSeen;
        simulator.advanceTo(simulator.timeNs + 2 * clocks, () => rowsSeen > before);
        if (rowsSeen === before) break;
      }
      simulator.advanceTo(simulator.timeNs + ((simulator.timeNs - startNs) % 2));
      isRunning = false;
      sample();
    }
    return new Trace(samples, this.target.recorded);
  }

  private programFor(hasSlave: boolean): Program {
    const build = () => {
      const design = elaborate(this.bench(hasSlave));
      this.options.alter?.(design);
      return design;
    };
    const program = this.programs.get(hasSlave) ?? new Program(build);
    this.programs.set(hasSlave, program);
    return program;
  }

  private bench(hasSlave: boolean) {
    const { chip, pinout, recorded } = this.target;
    const Chip: Module = CHIPS[chip](this.options);
    return defineModule('bench', { clk: input(1), pins: input(31) }, (m, { clk, pins }) => {
      const fields = inputFields(pinout).map(({ name, low, width }) => [name, pins.bits(low + width - 1, low)]);
      const cascade = (from?: Record<string, Value>) =>
        pinout.cascades && Object.fromEntries(Object.entries(CASCADE).map(([to, name]) => [to, from?.[name] ?? 0]));
      const inputs = { clk, ...Object.fromEntries(fields) };
      const master: Record<string, Value> = m.instance(chip, Chip, { ...inputs, ...cascade() });
      const slave: Record<string, Value> | undefined = hasSlave
        ? m.instance('slave', Chip, { ...inputs, ...cascade(master), ms: 0, csb: 1 })
        : undefined;
      const outputOf = ([name, width]: [string, number]) => {
        if (name === 'slave_seg') return slave?.seg ?? constant(0, width);
        return CONVERTER_CLOCKS.includes(name) ? master[name].and(pins.bit(BENCH_BITS.converters)) : master[name];
      };
      m.wire('com', master.com);
      m.wire('seen', concat(...Object.entries(recorded).map(outputOf)));
    });
  }
}
