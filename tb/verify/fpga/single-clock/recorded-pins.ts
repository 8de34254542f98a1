import { concat, type Design, type Signal, Simulator } from '../../../../sim/index.ts';
import { LATENCY_CLOCKS } from '../../../../sim/single-clock/single-clock.ts';
import { portsOf } from '../../../../sim/verilog/ports.ts';
import { widthOf } from '../../../export/harness.ts';
import { unpack, type Vector } from '../../../export/vectors.ts';
import { memo } from '../../../reference/memo.ts';

/** The rising edges of `sys_clk` are at `phaseNs`, and every `periodNs` from then on. */
export interface SystemClock {
  periodNs: number;
  phaseNs: number;
}

/** A chip in either form, driven and read by the packed levels of a `Vector`. */
export class PackedChip {
  readonly simulator: Simulator;
  /** The bit of `clk` in the packed inputs. */
  readonly clockBit: bigint;
  outputs: bigint;
  private readonly ports: Signal[];
  private readonly driver = memo((name: string) => this.simulator.driver(name));

  constructor(
    design: Design,
    public inputs: bigint,
  ) {
    this.ports = portsOf(design.top, 'input').filter(({ name }) => name !== 'sys_clk');
    this.clockBit = this.lowestBitOf('clk');
    this.simulator = new Simulator(design, { inputs: unpack(this.ports, inputs) });
    const outputs = concat(...portsOf(design.top, 'output'));
    const read = () => this.simulator.getBig(outputs);
    this.outputs = read();
    this.simulator.watch([outputs], () => (this.outputs = read()));
  }

  lowestBitOf(name: string): bigint {
    return 1n << BigInt(widthOf(this.ports.slice(this.ports.findIndex((port) => port.name === name) + 1)));
  }

  drive(inputs: bigint): void {
    if ((inputs ^ this.inputs) === this.clockBit) this.driver('clk')(Number(inputs >= this.clockBit));
    else if (inputs !== this.inputs) this.simulator.set(unpack(this.ports, inputs));
    this.inputs = inputs;
  }

  /** One period of `sys_clk`. */
  cycle(): void {
    const drive = this.driver('sys_clk');
    drive(1);
    drive(0);
  }
}

/** Every change of the inputs, the edges of `clk` too. */
export function* changesOf(vectors: Vector[], clockBit: bigint): Generator<{ timeNs: number; inputs: bigint }> {
  for (const { fromNs, inputs, edges, untilNs } of vectors) {
    for (let edge = 0; edge <= edges; edge++) {
      yield {
        timeNs: fromNs + ((untilNs - fromNs) * edge) / (edges || 1),
        inputs: edge & 1 ? inputs ^ clockBit : inputs,
      };
    }
  }
}

/**
 * A recording as `sys_clk` samples it, with a vector or an edge for each cycle in which a pin has moved.
 * The outputs are those of the original chip, which is given every change in its true order.
 */
export function resample(vectors: Vector[], design: Design, { periodNs, phaseNs }: SystemClock): Vector[] {
  const original = new PackedChip(design, vectors[0].inputs);
  const { clockBit } = original;
  // The recording has the chip's own pull on SDA at the instant of the fall of SCL, which caused it.
  const sclBit = original.lowestBitOf(design.top.find('scl') ? 'scl' : 'd_in');

  const sampled: Vector[] = [];
  const due: (bigint | undefined)[] = new Array(LATENCY_CLOCKS - 1).fill(undefined);
  let shown = original.inputs;
  const endCycle = () => {
    const [last, outputs] = [sampled.at(-1), due.shift()];
    due.push(original.outputs);
    if (last && last.outputs === outputs && (shown ^ original.inputs) === clockBit) last.edges++;
    else sampled.push({ fromNs: 0, inputs: original.inputs, outputs, edges: 0, untilNs: 0 });
    shown = original.inputs;
  };
  const idle = () => {
    for (let cycle = 0; cycle < LATENCY_CLOCKS; cycle++) endCycle();
  };

  // An edge of the oscillator in the same sample as a strobe could have come first or last, and both are right.
  // So that there is one answer, it waits for a sample of its own.
  let [sample, recorded, isHostMoving, edgesOwed] = [0, original.inputs, false, 0];
  idle();
  for (const { timeNs, inputs } of changesOf(vectors, clockBit)) {
    const seenAt = Math.ceil((timeNs - phaseNs) / periodNs);
    for (; sample < seenAt && (isHostMoving || edgesOwed > 0); sample++) {
      if (!isHostMoving) {
        original.drive(original.inputs ^ clockBit);
        edgesOwed--;
      }
      endCycle();
      isHostMoving = false;
    }
    sample = seenAt;
    const moved = inputs ^ recorded;
    recorded = inputs;
    if (moved & clockBit) edgesOwed++;
    if (moved & ~clockBit) {
      const after = original.inputs ^ (moved & ~clockBit);
      original.drive(original.inputs & (after | ~sclBit));
      original.drive(after);
      isHostMoving = true;
    }
  }
  idle();
  return sampled;
}

/** Plays a resampled recording in our simulator. Returns the number of the first cycle that differs, if one does. */
export function firstDifference(sampled: Vector[], single: Design): number | undefined {
  const chip = new PackedChip(single, sampled[0].inputs);
  let cycle = 0;
  for (const vector of sampled) {
    for (const { inputs } of changesOf([vector], chip.clockBit)) {
      chip.drive(inputs);
      chip.cycle();
      if (vector.outputs !== undefined && chip.outputs !== vector.outputs) return cycle;
      cycle++;
    }
  }
  return undefined;
}
