import type { Memory, Signal } from '../hdl/netlist.ts';
import type { Value } from '../hdl/value.ts';

/** The signals and memories that expressions name directly. */
export function fanIn(values: Value[]): Set<Signal | Memory> {
  const named = new Set<Signal | Memory>();
  const seen = new Set(values);
  for (const { term, args } of seen) {
    if (term.op === 'signal') named.add(term.signal);
    if (term.op === 'read') named.add(term.memory);
    for (const arg of args) seen.add(arg);
  }
  return named;
}
