import { InputError } from '../../../input/input-error.ts';
import type { DeclaredPort } from '../target.ts';

export interface VhdlPort extends DeclaredPort {
  /** Without its range. */
  type: string;
  isVector: boolean;
  isAscending: boolean;
}

const DIRECTIONS: Record<string, string> = { in: 'input', out: 'output', buffer: 'output' };
const DECLARATION = /^(?:signal )?([\w, ]+?) ?: ?(?:(in|out|inout|buffer) )?(?:\w+\.)*(\w+) ?(.*?)(:=.*)?$/;
const SCALARS = ['std_logic', 'std_ulogic', 'bit'];
const VECTORS = ['std_logic_vector', 'std_ulogic_vector', 'bit_vector', 'unsigned', 'signed'];

/** The ports of an entity, in lower case. Undefined if no source declares it. */
export function vhdlPorts(sources: string[], top: string): VhdlPort[] | undefined {
  const text = sources
    .join('\n')
    .replace(/--.*|\/\*[\s\S]*?\*\//g, ' ')
    .replace(/\s+/g, ' ')
    .toLowerCase();
  const entity = new RegExp(`\\bentity ${top.toLowerCase()} is\\b(.*?)\\bend\\b`).exec(text)?.[1];
  if (entity === undefined) return undefined;
  const list = /\bport ?\((.*)/.exec(entity)?.[1] ?? '';
  let [depth, end] = [1, 0];
  for (; end < list.length && depth > 0; end++) depth += { '(': 1, ')': -1 }[list[end]] ?? 0;
  return list
    .slice(0, end - 1)
    .split(';')
    .flatMap((declaration) => {
      const [, names, mode = 'in', type, range, initial] = DECLARATION.exec(declaration.trim()) ?? [];
      if (!names) return [];
      const [, left, right] = /^\( ?(\d+) (?:down)?to (\d+) ?\)/.exec(range) ?? [];
      const isVector = !SCALARS.includes(type) && (VECTORS.includes(type) || range !== '');
      const width = isVector ? left && Math.abs(Number(left) - Number(right)) + 1 : 1;
      const port = { direction: DIRECTIONS[mode] ?? mode, width: width || undefined, hasDefault: Boolean(initial) };
      const shape = { type, isVector, isAscending: / to /.test(range) };
      return names.split(',').map((name) => ({ name: name.trim(), ...port, ...shape }));
    });
}

export function checkTypes(top: string, ports: VhdlPort[]): void {
  const odd = ports.find(({ type }) => !SCALARS.includes(type) && !VECTORS.includes(type));
  if (odd)
    throw new InputError(`the port ${odd.name} of ${top} has the type ${odd.type}; use std_logic or std_logic_vector`);
}
