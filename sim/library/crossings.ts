import type { Builder } from '../hdl/builder.ts';
import { defineModule, input, output } from '../hdl/module.ts';
import type { Signal } from '../hdl/netlist.ts';

/** Brings one bit into the domain of `clk`, through two flip-flops. */
export const Synchronizer = defineModule('synchronizer', { d: input(1), q: output(1) }, (m, io) => {
  const metastable = m.reg('metastable', 1);
  m.next(metastable, m.crossing('foreign', io.d, 'synchronizer'));
  m.next(m.reg(io.q), metastable);
});

/** Declares settings that change so rarely, and so harmlessly, that another clock may read them as they are. */
export function quasiStatic<Name extends string>(m: Builder, settings: Record<Name, Signal>): Record<Name, Signal> {
  const entries = Object.entries<Signal>(settings);
  const crossed = entries.map(([name, setting]) => [name, m.crossing(`static_${name}`, setting, 'quasi-static')]);
  return Object.fromEntries(crossed);
}
