import type { Builder } from '../hdl/builder.ts';
import { defineModule, input, output } from '../hdl/module.ts';
import type { Signal } from '../hdl/netlist.ts';

const SETTLES = 'Only the second flip-flop reads the first, which has a whole clock to settle.';

/** Brings one bit into the domain of `clk`, through two flip-flops. */
export const Synchronizer = defineModule('synchronizer', { d: input(1), q: output(1) }, (m, io) => {
  const metastable = m.reg('metastable', 1);
  m.next(metastable, m.crossing('foreign', io.d, 'synchronizer', SETTLES));
  m.next(m.reg(io.q), metastable);
});

/** Declares settings that change so rarely, and so harmlessly, that another clock may read them as they are. */
export function quasiStatic<Name extends string>(m: Builder, settings: Record<Name, Signal>, reason?: string) {
  const cross = (name: Name) => m.crossing(`static_${name}`, settings[name], 'quasi-static', reason);
  return Object.fromEntries(Object.keys(settings).map((name) => [name, cross(name as Name)])) as Record<Name, Signal>;
}
