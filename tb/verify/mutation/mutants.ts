// Compiling a netlist costs far more than testing it. So a batch of faults goes into one netlist, each behind a
// switch, and an extra input turns on one at a time.
import fc from 'fast-check';
import { type Design, type Instance, Signal } from '../../../sim/hdl/netlist.ts';
import { bitsFor, rulesOf } from '../../../sim/index.ts';
import { createBench } from '../../bench/bench.ts';
import { memo } from '../../reference/memo.ts';
import { CheckedBench, type CheckedOptions } from '../properties/checked-bench.ts';
import { catalogueOf, type Kind } from './faults.ts';

const SELECTOR = 'fault';

/** The chip on a board, and its slave if it has one. */
const chipsOf = ({ top }: Design): Instance[] =>
  top.children.filter(({ module }) => module.name === top.children[0].module.name);

/** The names of as many faults of each kind, each at a different place. */
export function sampleFaults(module: string, kinds: readonly Kind[], count: number, seed: number): string[] {
  const catalogue = catalogueOf(chipsOf(createBench({ module }).board.simulator.design)[0]);
  return kinds.flatMap((kind, index) => {
    const share = Math.min(Math.floor((count + index) / kinds.length), catalogue[kind].length);
    const faults = fc
      .shuffledSubarray(catalogue[kind], { minLength: share, maxLength: share })
      .chain((places) => fc.tuple(...places.map((place) => fc.constantFrom(...place.map(({ name }) => name)))));
    return fc.sample(fc.noBias(faults), { seed, numRuns: 1 })[0];
  });
}

export class Batch {
  /** Boards are cached by their alteration, so each must be made only once. */
  private readonly after = memo((first: CheckedOptions['alter']) => (design: Design) => {
    first?.(design);
    this.inject(design);
  });

  constructor(readonly names: readonly string[]) {}

  /** A bench whose chip has the named fault, or none. */
  open(options: CheckedOptions, name?: string): CheckedBench {
    const bench = new CheckedBench({ ...options, alter: this.after(options.alter) });
    const { simulator } = bench.board;
    simulator.set(this.inputsFor(name));
    // The fault was there before power came, so switching it on has clocked nothing.
    simulator.powerUp();
    return bench;
  }

  inputsFor(name?: string): Record<string, number> {
    return { [SELECTOR]: name ? this.names.indexOf(name) + 1 : 0 };
  }

  inject(design: Design): void {
    // Rules are built on demand, and one that shares a faulty node would then be refused for reading the selector.
    rulesOf(design);
    const selector = new Signal(design.top, SELECTOR, bitsFor(this.names.length), 'input');
    for (const list of [design.top.signals, design.signals, design.inputs]) list.push(selector);
    for (const chip of chipsOf(design)) {
      for (const fault of Object.values(catalogueOf(chip)).flat(2)) {
        const number = this.names.indexOf(fault.name) + 1;
        if (number > 0) fault.inject(selector.eq(number), design);
      }
    }
  }
}
