import type { Instance, Signal } from '../hdl/netlist.ts';

const IMPLICIT = ['sys_clk', 'clk', 'rst'];

/** The ports of an instance in the order of its Verilog, with the clock and the reset first. */
export function portsOf({ signals }: Instance, direction?: Signal['direction']): Signal[] {
  const ports = signals.filter((signal) => signal.direction && signal.direction === (direction ?? signal.direction));
  const implicit = IMPLICIT.flatMap((name) => ports.filter((port) => port.name === name));
  return [...new Set([...implicit, ...ports])];
}
