import type { Signal } from '../hdl/netlist.ts';
import type { Value } from '../hdl/value.ts';
import { fixedBits, maskOf, runsOf } from './bit-runs.ts';
import type { Scope } from './scope.ts';

export interface Argument {
  /** Its name inside the function. */
  name: string;
  /** What the call passes. */
  value: Value;
}

/** The arguments of a function that computes `logic`: exactly the bits that it reads, under names that hide no signal. */
export class Arguments {
  readonly list: Argument[] = [];
  private readonly runs = new Map<Signal, { name: string; low: number; width: number }[]>();
  private readonly words = new Map<Value, string>();

  constructor(logic: Value, scope: Scope) {
    const read = new Map<Signal, bigint>();
    const visit = (value: Value) => {
      const bits = fixedBits(value);
      if (bits) read.set(bits.signal, (read.get(bits.signal) ?? 0n) | maskOf(bits));
      else if (value.term.op !== 'read') value.args.forEach(visit);
      else if (!this.words.has(value)) {
        this.words.set(value, this.add(scope.invent(`i_${value.term.memory.name}_word`), value));
      }
    };
    visit(logic);

    for (const [signal, mask] of read) {
      const runs = runsOf(mask, signal.width).map(({ high, low }) => {
        const place = low === 0 ? '' : high > low ? `_${high}_${low}` : `_${low}`;
        const name = this.add(scope.argument(`i_${scope.nameOf(signal)}${place}`), signal.bits(high, low));
        return { name, low, width: high - low + 1 };
      });
      this.runs.set(signal, runs);
    }
  }

  /** What the function calls a signal, a slice or a memory's word. */
  nameFor(value: Value): string | undefined {
    const bits = fixedBits(value);
    const run = bits && this.runs.get(bits.signal)?.find(({ low }) => low <= bits.low);
    if (!run) return this.words.get(value);
    if (run.width === value.width) return run.name;
    const low = bits.low - run.low;
    return `${run.name}[${value.width > 1 ? `${low + value.width - 1}:` : ''}${low}]`;
  }

  private add(name: string, value: Value): string {
    this.list.push({ name, value });
    return name;
  }
}
