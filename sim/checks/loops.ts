import { type Design, Signal } from '../hdl/netlist.ts';
import { HdlError } from '../hdl/site.ts';
import { fanIn } from './fan-in.ts';

/** No wire depends on itself without a register between. */
export function checkLoops({ signals }: Pick<Design, 'signals'>): void {
  const cleared = new Set<Signal>();
  const trail: Signal[] = [];
  const visit = (signal: Signal) => {
    const { driver } = signal;
    if (driver?.kind !== 'wire' || cleared.has(signal)) return;
    if (trail.includes(signal)) {
      const loop = [...trail.slice(trail.indexOf(signal)), signal];
      throw new HdlError(`combinational loop: ${loop.join(' ← ')}`, driver.site);
    }
    trail.push(signal);
    for (const source of fanIn([driver.value])) if (source instanceof Signal) visit(source);
    trail.pop();
    cleared.add(signal);
  };
  signals.forEach(visit);
}
