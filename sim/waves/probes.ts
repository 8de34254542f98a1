import { rootOf } from '../checks/crossings.ts';
import type { Instance } from '../hdl/netlist.ts';
import type { States } from '../hdl/shape.ts';
import type { Value } from '../hdl/value.ts';

/** One trace of a waveform. */
export interface Probe {
  /** Scopes, then the name, with dots between. */
  path: string;
  value: Value;
  /** One bit: nobody drives the pin, which shows as `z`. */
  released?: Value;
  /** One bit: two sides drive it, which shows as `x`. */
  contended?: Value;
  isRegister?: boolean;
  states?: States;
}

/** A trace that no net carries. Its owner changes `words`, low bits first, and then tells the recorder. */
export interface Annotation {
  path: string;
  width: number;
  words: Int32Array;
}

export function annotation(path: string, width: number): Annotation {
  return { path, width, words: new Int32Array(Math.ceil(width / 32)) };
}

/** A probe on every signal in and below an instance, which becomes the top scope. */
export function probesOf(instance: Instance, scope = instance.name): Probe[] {
  const own = instance.signals.map((signal) => ({
    path: `${scope}.${signal.name}`,
    value: rootOf(signal),
    isRegister: signal.driver?.kind === 'register',
    states: signal.states,
  }));
  return [...own, ...instance.children.flatMap((child) => probesOf(child, `${scope}.${child.name}`))];
}

/** Whether a path, or a scope above it, fits a glob. `*` is any text, dots included; `?` is one character. */
export function matchesGlob(path: string, glob: string): boolean {
  // The lengths of path that the glob so far can match.
  let ends = [0];
  for (const character of glob) {
    if (character === '*') ends = ends.length > 0 ? [...Array(path.length + 1).keys()].slice(ends[0]) : [];
    else ends = ends.filter((end) => end < path.length && ['?', path[end]].includes(character)).map((end) => end + 1);
  }
  return ends.some((end) => end === path.length || path[end] === '.');
}
