import { type Design, type Instance, Signal } from '../hdl/netlist.ts';
import { valuesOf } from '../hdl/processes.ts';
import { HdlError, type Site } from '../hdl/site.ts';
import type { Value } from '../hdl/value.ts';
import { fanIn } from './fan-in.ts';

/** Every signal has a driver, and modules meet only at their ports. */
export function checkConnections({ top, signals, inputs }: Design): void {
  for (const signal of signals) {
    const { driver, direction, owner } = signal;
    if (driver || !inputs.includes(signal)) checkDriver((direction === 'input' && owner.parent) || owner, signal);
  }
  for (const instance of top.instances) checkReach(instance, valuesOf(instance.statements), instance.module.site);
}

/** Rules read what their module may, and their own `helpers`. */
export function checkRuleConnections(owner: Instance, helpers: Instance, reads: [Value[], Site][]): void {
  for (const signal of helpers.signals) checkDriver(owner, signal, helpers);
  checkReach(owner, valuesOf(helpers.statements), owner.module.site, helpers);
  for (const [values, site] of reads) checkReach(owner, values, site, helpers);
}

function checkDriver(reader: Instance, signal: Signal, helpers?: Instance): void {
  const { driver } = signal;
  if (!driver) throw new HdlError(`undriven: nothing drives ${signal}`, signal.site);
  if (driver.kind === 'register') {
    const { clock, reset } = driver.domain;
    checkReach(reader, reset ? [clock, reset] : [clock], driver.site, helpers);
  } else if (!driver.probe) checkReach(reader, [driver.value], driver.site, helpers);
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
