import type { States } from '../hdl/shape.ts';
import { concat, constant, type Value } from '../hdl/value.ts';
import type { Annotation, Probe } from './probes.ts';

/** One series of changes, which several names may share. A pin's value has two more bits on top: contended and released. */
export interface Variable {
  width: number;
  isPin: boolean;
}

/** A name for a variable, which is given by its number. */
export interface Declaration {
  name: string;
  variable: number;
  isRegister?: boolean;
  states?: States;
}

export interface Scope {
  declarations: Declaration[];
  inner: Map<string, Scope>;
}

/** What a waveform file holds, in any format. */
export interface Contents {
  variables: Variable[];
  top: Scope;
  comment?: string;
}

const NO = constant(0, 1);
const emptyScope = (): Scope => ({ declarations: [], inner: new Map() });

/** Numbers the variables: first the nets, whose `values` the simulator traces, and then the annotations. */
export function declare(probes: Probe[], annotations: Annotation[]): Contents & { values: Value[] } {
  const variables: Variable[] = [];
  const values: Value[] = [];
  const top = emptyScope();
  const name = (path: string, about: Omit<Declaration, 'name'>) => {
    const names = path.split('.');
    let scope = top;
    for (const outer of names.slice(0, -1)) {
      const inner = scope.inner.get(outer) ?? emptyScope();
      scope.inner.set(outer, inner);
      scope = inner;
    }
    scope.declarations.push({ name: names[names.length - 1], ...about });
  };

  const numbers = new Map<Value | Probe, number>();
  for (const probe of probes) {
    const { path, value, released, contended = NO, isRegister, states } = probe;
    if (released && value.width > 30) throw new RangeError('a pin that can be released has at most 30 bits');
    // Ports that carry the same net share one variable.
    const net = released ? probe : value;
    const variable = numbers.get(net) ?? variables.length;
    if (variable === variables.length) {
      variables.push({ width: value.width, isPin: released !== undefined });
      values.push(released ? concat(contended, released, value) : value);
      numbers.set(net, variable);
    }
    name(path, { variable, isRegister, states });
  }
  for (const { path, width } of annotations) name(path, { variable: variables.push({ width, isPin: false }) - 1 });
  return { variables, values, top };
}

/** `data [7:0]`, as both formats name a vector. */
export const withRange = (name: string, width: number) => (width > 1 ? `${name} [${width - 1}:0]` : name);

/** ASCII without `$`, which would end a section of a VCD. */
export const plainText = (text: string) => text.replace(/[^ -#%-~]/g, '?');
