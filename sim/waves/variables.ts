import type { States } from '../hdl/shape.ts';
import type { Net } from './nets.ts';
import type { Annotation } from './probes.ts';

/** One series of changes, which several names may share. */
export type Variable = Pick<Net, 'width' | 'isPin'>;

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

const emptyScope = (): Scope => ({ declarations: [], inner: new Map() });

/** Numbers the variables: first the nets, and then the annotations. */
export function declare(nets: Net[], annotations: Annotation[]): Contents {
  const variables: Variable[] = [];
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

  for (const { path, variable, width, isPin, isRegister, states } of nets) {
    variables[variable] ??= { width, isPin };
    name(path, { variable, isRegister, states });
  }
  for (const { path, width } of annotations) name(path, { variable: variables.push({ width, isPin: false }) - 1 });
  return { variables, top };
}

/** `data [7:0]`, as both formats name a vector. */
export const withRange = (name: string, width: number) => (width > 1 ? `${name} [${width - 1}:0]` : name);

/** ASCII without `$`, which would end a section of a VCD. */
export const plainText = (text: string) => text.replace(/[^ -#%-~]/g, '?');
