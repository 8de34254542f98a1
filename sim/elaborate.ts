import { checkConnections } from './checks/connections.ts';
import { checkCrossings } from './checks/crossings.ts';
import { checkLoops } from './checks/loops.ts';
import { Builder } from './hdl/builder.ts';
import type { Module } from './hdl/module.ts';
import type { Design } from './hdl/netlist.ts';

/** Builds a module and all inside it into a netlist, or throws an `HdlError` that names the signal and the line. */
export function elaborate(module: Module): Design {
  const top = Builder.top(module);
  const { instances } = top;
  const design = {
    top,
    signals: instances.flatMap((instance) => instance.signals),
    memories: instances.flatMap((instance) => instance.memories),
    inputs: top.signals.filter((signal) => signal.direction === 'input'),
  };
  checkConnections(design);
  checkLoops(design);
  checkCrossings(design);
  return design;
}
