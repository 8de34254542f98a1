import type { Traced } from '../engine/trace.ts';
import type { States } from '../hdl/shape.ts';
import { concat, constant, type Value } from '../hdl/value.ts';
import type { Probe } from './probes.ts';

/** What a file says of a probe, as plain data. */
export interface Net {
  path: string;
  /** The place of its value among those that are traced. */
  variable: number;
  width: number;
  /** Its value has two more bits on top: contended and released. */
  isPin: boolean;
  isRegister?: boolean;
  states?: States;
}

export interface Nets extends Traced {
  list: Net[];
}

const NO = constant(0, 1);

export function netsOf(probes: Probe[]): Nets {
  const values: Value[] = [];
  const variables = new Map<Value | Probe, number>();
  const list = probes.map((probe): Net => {
    const { path, value, released, contended = NO, isRegister, states: named } = probe;
    if (released && value.width > 30) throw new RangeError('a pin that can be released has at most 30 bits');
    // Ports that carry the same net share one variable.
    const net = released ? probe : value;
    const variable = variables.get(net) ?? values.push(released ? concat(contended, released, value) : value) - 1;
    variables.set(net, variable);
    const states = named && { name: named.name, width: named.width, names: named.names };
    return { path, variable, width: value.width, isPin: released !== undefined, isRegister, states };
  });
  return { list, values: () => values };
}
