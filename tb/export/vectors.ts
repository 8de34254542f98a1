import type { Domain, Instance } from '../../sim/hdl/netlist.ts';
import { processesOf } from '../../sim/hdl/processes.ts';
import { concat, type Design, type Signal, Simulator } from '../../sim/index.ts';
import { portsOf } from '../../sim/verilog/ports.ts';
import { widthOf } from './harness.ts';

/** The ports' levels from `fromNs` on, each side packed into one number with its first port on top. */
export interface Vector {
  fromNs: number;
  inputs: bigint;
  /** Absent in the first half of a change that is made in two. */
  outputs?: bigint;
  /** So many evenly spaced edges of `clk` follow, the last at `untilNs`, and change no output. */
  edges: number;
  untilNs: number;
}

/** A domain's clock and reset under some inputs. */
interface Clock {
  level: number;
  inReset?: number;
}

/** Packed levels, by port. */
export function unpack(ports: Signal[], packed: bigint): Record<string, bigint> {
  let low = widthOf(ports);
  const levels = ports.map(({ name, width }) => {
    low -= width;
    return [name, BigInt.asUintN(width, packed >> BigInt(low))];
  });
  return Object.fromEntries(levels);
}

/** Writes down all that happens at the ports of one block of a simulation, for a Verilog bench to repeat. */
export class VectorRecorder {
  private readonly inputs: Signal[];
  private readonly domains: Domain[];
  private readonly clocks = new Map<bigint, Clock[]>();
  private readonly unwatch: () => void;
  private vector: Vector;
  /** The inputs as they are now, after the edges of `vector`. */
  private levels: bigint;

  /** `design` is the block alone, and `instance` its place in the simulation. */
  constructor(
    private readonly simulator: Simulator,
    instance: Instance,
    private readonly design: Design,
    private readonly sink: (vector: Vector) => void,
  ) {
    this.inputs = portsOf(design.top, 'input');
    this.domains = design.top.instances.flatMap(processesOf).map(({ domain }) => domain);

    // On a board a chip may have a supply pin, which its Verilog lacks.
    const pins = portsOf(instance, 'input').filter(({ name }) => this.inputs.some((port) => port.name === name));
    const [inputs, outputs] = [concat(...pins), concat(...portsOf(instance, 'output'))];
    const clockBit = instance.find('clk') ? 1n << BigInt(inputs.width - 1) : 0n;
    const inputWords = Math.ceil(inputs.width / 32);
    this.levels = simulator.getBig(inputs);
    this.vector = this.now(this.levels, simulator.getBig(outputs));
    this.unwatch = simulator.watch([inputs, outputs], (words, changed, count) => {
      const levels = join(words.subarray(0, inputWords));
      const isClockAlone = changed[count - 1] < inputWords && (levels ^ this.levels) === clockBit;
      if (!isClockAlone || !this.extend()) this.change(levels, join(words.subarray(inputWords)));
      this.levels = levels;
    });
  }

  stop(): void {
    this.unwatch();
    this.sink(this.vector);
  }

  /** Adds an edge to the present vector, if it keeps the beat to within the rounding of nanoseconds. */
  private extend(): boolean {
    const { vector } = this;
    const { timeNs } = this.simulator;
    const beatNs = (vector.untilNs - vector.fromNs) / vector.edges;
    if (vector.edges > 0 && Math.abs(timeNs - vector.untilNs - beatNs) > 1) return false;
    vector.edges++;
    vector.untilNs = timeNs;
    return true;
  }

  /** We sample a pin that changes with a strobe at its old value. In Verilog that is a race, so the strobe goes first. */
  private change(levels: bigint, outputs: bigint): void {
    this.sink(this.vector);
    const flipped = levels ^ this.levels;
    let strobes = 0n;
    for (let bit = 1n; bit <= flipped && flipped & (flipped - 1n); bit <<= 1n) {
      if (flipped & bit && this.isStrobe(bit, levels)) strobes |= bit;
    }
    if (strobes !== 0n && strobes !== flipped) this.sink(this.now(this.levels ^ strobes));
    this.vector = this.now(levels, outputs);
  }

  /** Whether one bit of a change moves a clock whose registers are not held in reset throughout. */
  private isStrobe(bit: bigint, levels: bigint): boolean {
    const [before, between, after] = [this.levels, this.levels ^ bit, levels].map((step) => this.clocksAt(step));
    return before.some(({ level, inReset }, at) => level !== between[at].level && !(inReset && after[at].inReset));
  }

  private clocksAt(levels: bigint): Clock[] {
    let clocks = this.clocks.get(levels);
    if (!clocks) {
      const idle = new Simulator(this.design, { inputs: unpack(this.inputs, levels) });
      clocks = this.domains.map(({ clock, reset }) => ({ level: idle.get(clock), inReset: reset && idle.get(reset) }));
      this.clocks.set(levels, clocks);
    }
    return clocks;
  }

  private now(inputs: bigint, outputs?: bigint): Vector {
    const { timeNs } = this.simulator;
    return { fromNs: timeNs, inputs, outputs, edges: 0, untilNs: timeNs };
  }
}

function join(words: Int32Array): bigint {
  return words.reduceRight((high, word) => (high << 32n) | BigInt(word >>> 0), 0n);
}
