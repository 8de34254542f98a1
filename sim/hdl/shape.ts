import { HdlError } from './site.ts';
import { bitsFor, checkWidth, Value } from './value.ts';

/** A type whose values have names, which reach the waveforms and the Verilog. */
export interface States {
  readonly name: string;
  readonly width: number;
  /** By encoding, from 0. */
  readonly names: readonly string[];
}

/** What a signal holds: so many bits, or named states. */
export type Shape = number | States;

export function widthOf(shape: Shape): number {
  if (typeof shape === 'number') return checkWidth(shape);
  if (shape?.width) return shape.width;
  throw new HdlError(`a signal needs a width or named states, but got ${shape}`);
}

/** Declares named states, encoded in order: `const Light = states('light', ['RED', 'GREEN'])`, then `Light.RED`. */
export function states<const Name extends string>(name: string, names: readonly Name[]): States & Record<Name, Value> {
  const type: States = { name, names, width: bitsFor(Math.max(names.length - 1, 1)) };
  const members = {} as Record<Name, Value>;
  names.forEach((state, code) => {
    if (state in type || state in members) throw new HdlError(`the state name ${state} is taken in ${name}`);
    members[state] = new Value(type.width, { op: 'constant', value: BigInt(code), states: type });
  });
  return Object.assign(type, members);
}
