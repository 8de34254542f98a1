import { Signal } from '../hdl/netlist.ts';
import type { Value } from '../hdl/value.ts';

export interface Bits {
  signal: Signal;
  low: number;
  width: number;
}

/** The bits that a legalized value names, if it is a signal or a fixed part of one. */
export function fixedBits(value: Value): Bits | undefined {
  const { term, args, width } = value;
  if (term.op === 'signal') return { signal: term.signal, low: 0, width };
  const [signal, index] = args;
  if (!(signal instanceof Signal)) return undefined;
  if (term.op === 'slice') return { signal, low: term.low, width };
  if (term.op === 'index' && index.term.op === 'constant') return { signal, low: Number(index.term.value), width };
  return undefined;
}

export const maskOf = ({ low, width }: Bits) => (2n ** BigInt(width) - 1n) << BigInt(low);

/** The runs of ones in the low `width` bits of a mask, from the top. */
export function runsOf(mask: bigint, width: number): { high: number; low: number }[] {
  const digits = BigInt.asUintN(width, mask).toString(2).padStart(width, '0');
  return [...digits.matchAll(/1+/g)].map(({ 0: run, index }) => {
    return { high: width - 1 - index, low: width - index - run.length };
  });
}
