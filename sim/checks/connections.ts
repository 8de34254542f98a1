import { type Design, type Instance, Signal } from '../hdl/netlist.ts';
import { valuesOf } from '../hdl/processes.ts';
import { HdlError, type Site } from '../hdl/site.ts';
import type { Value } from '../hdl/value.ts';
import { fanIn } from './fan-in.ts';

/** Every signal has a driver, and modules meet only at their ports. */
export function checkConnections({ top, signals, inputs }: Design): void {
  for (const signal of signals) {
    const { driver, owner } = signal;
    if (!driver && !inputs.includes(signal)) throw new HdlError(`undriven: nothing drives ${signal}`, signal.site);
    if (driver?.kind === 'register') {
      const { clock, reset } = driver.domain;
      checkReach(owner, reset ? [clock, reset] : [clock], driver.site);
    } else if (driver && !driver.probe) {
      checkReach((signal.direction === 'input' && owner.parent) || owner, [driver.value], driver.site);
    }
  }
  for (const instance of top.instances) checkReach(instance, valuesOf(instance.statements), instance.module.site);
}

/** Rules read what their module may, and their own `helpers`. */
export function checkRuleConnections(owner: Instance, helpers: Instance, reads: [Value[], Site][]): void {
  const check = (values: Value[], site: Site) => checkReach(owner, values, site, helpers);
  for (const signal of helpers.signals) {
    const { driver } = signal;
    if (!driver) throw new HdlError(`undriven: nothing drives ${signal}`, signal.site);
    if (driver.kind === 'register') check([driver.domain.clock, driver.domain.reset ?? signal], driver.site);
    else if (!driver.probe) check([driver.value], driver.site);
  }
  check(valuesOf(helpers.statements), owner.module.site);
  for (const [values, site] of reads) check(values, site);
}

function checkReach(reader: Instance, values: Value[], site: Site, helpers?: Instance): void {
  for (const source of fanIn(values)) {
    if (source.owner === helpers) continue;
    if (source.owner === reader.rulebook?.helpers) throw new HdlError(`only rules can read ${source.path}`, site);
    const isChildOutput = source instanceof Signal && source.direction === 'output' && source.owner.parent === reader;
    if (source.owner !== reader && !isChildOutput) {
      throw new HdlError(`${reader.path} reads ${source.path}, which is not its own: pass it through a port`, site);
    }
  }
}
