import type { Builder } from './builder.ts';
import type { Signal } from './netlist.ts';
import type { Shape } from './shape.ts';
import { HdlError, Site } from './site.ts';
import { checkBody } from './statements.ts';
import type { Operand } from './value.ts';

export interface Port<Direction extends 'input' | 'output' = 'input' | 'output'> {
  direction: Direction;
  shape: Shape;
  site: Site;
}
export type Ports = Record<string, Port>;

type Named<P extends Ports, Direction> = { [Name in keyof P]: P[Name]['direction'] extends Direction ? Name : never };

export type Io<P extends Ports> = Record<keyof P, Signal>;
export type Outputs<P extends Ports> = Record<Named<P, 'output'>[keyof P], Signal>;

/** A value for each input. `clk` and `rst` are the parent's unless given; other keys are ignored, so bundles spread. */
export type Connections<P extends Ports> = Record<Named<P, 'input'>[keyof P], Operand> & {
  clk?: Operand;
  rst?: Operand;
};

export interface Module<P extends Ports = Ports> {
  name: string;
  ports: P;
  site: Site;
  build(m: Builder, io: Io<P>): void;
}

/** Describes a kind of block. `build` runs once for each instance and makes its netlist; it never runs per clock. */
export function defineModule<P extends Ports>(
  name: string,
  ports: P,
  build: (m: Builder, io: Io<P>) => void,
): Module<P> {
  for (const [port, declared] of Object.entries(ports)) {
    if (!declared?.direction) throw new HdlError(`the port ${port} must be an input(width) or an output(width)`);
  }
  return { name: checkName(name), ports, build: checkBody(build), site: new Site() };
}

export function input(shape: Shape): Port<'input'> {
  return { direction: 'input', shape, site: new Site() };
}

export function output(shape: Shape): Port<'output'> {
  return { direction: 'output', shape, site: new Site() };
}

/** The inputs that receive a bundle of outputs: all of them, or those named. */
export function inputsFor<P extends Ports, Name extends keyof P & string = keyof P & string>(
  bundle: P,
  ...names: Name[]
): Record<NoInfer<Name>, Port<'input'>> {
  const chosen = names.length > 0 ? names : Object.keys(bundle);
  const ports = chosen.map((name) => [name, { ...bundle[name], direction: 'input' }]);
  return Object.fromEntries(ports);
}

export function checkModule(module: unknown): void {
  if ((module as Module | undefined)?.ports) return;
  const advice = typeof module === 'function' ? `call it first, as ${module.name}()` : 'make one with defineModule()';
  throw new HdlError(`this is not a module: ${advice}`);
}

/** Names go into VCD and Verilog unescaped. */
export function checkName(name: string): string {
  if (typeof name !== 'string') throw new HdlError('the first argument must be a name, in quotes');
  if (/^[A-Za-z_]\w*$/.test(name)) return name;
  throw new HdlError(`${JSON.stringify(name)} is not a name: use letters, digits and _, and start with a letter`);
}
