import { checkEdge, type Domain, Instance, Signal } from './netlist.ts';
import { HdlError, Site } from './site.ts';
import { constant, fit, type Value } from './value.ts';

export interface RuleOptions {
  /** The rule is about the moments in which this is 1. Conditions around the statement count too. */
  when?: Value;
  /** Default: the module's `clk`. With `false`, or in a module without one, the rule is about every moment. */
  clock?: Signal | false;
  edge?: Domain['edge'];
  /** The rule rests while this is high. Default: the module's `rst`, if it has one. */
  reset?: Signal | false;
}

export type RuleKind = 'assert' | 'assume' | 'cover';

/** A rule as its module states it. */
export interface StatedRule extends Omit<RuleOptions, 'when'> {
  kind: RuleKind;
  name: string;
  condition: Value;
  guards: Value[];
  site: Site;
}

export function allOf([first = constant(1, 1), ...others]: Value[]): Value {
  return first.and(...others);
}

/** A module's rules. They are kept apart from its netlist, so that nothing pays for them until it asks. */
export class Rulebook {
  /** The registers and wires that only the rules read. */
  readonly helpers: Instance;
  /** For each register of `past`, the one that says whether it holds a value yet. */
  readonly pasts = new Map<Signal, Signal>();
  private readonly stated: StatedRule[] = [];
  private readonly unread: (() => void)[] = [];

  constructor(owner: Instance) {
    this.helpers = new Instance(owner.name, owner.module, owner.parent);
  }

  /** Runs the descriptions that were put off. */
  open(): StatedRule[] {
    for (const describe of this.unread.splice(0)) describe();
    return this.stated;
  }

  defer(describe: () => void): void {
    this.unread.push(describe);
  }

  /** The flags of every `past` that these values read, directly or through the rules' own wires. */
  validFlagsOf(values: Value[]): Signal[] {
    const flags = new Set<Signal>();
    const reached = new Set(values);
    for (const value of reached) {
      for (const arg of value.args) reached.add(arg);
      if (!(value instanceof Signal) || value.owner !== this.helpers) continue;
      const flag = this.pasts.get(value);
      if (flag) flags.add(flag);
      if (value.driver?.kind === 'wire') reached.add(value.driver.value);
    }
    return [...flags];
  }

  add(kind: RuleKind, name: string, condition: Value, guards: Value[], { when, ...clocking }: RuleOptions = {}): void {
    if (typeof name !== 'string' || !/[a-z]/i.test(name) || /[\r\n]/.test(name)) {
      throw new HdlError(`a rule starts with its name, in words on one line: m.${kind}('name', condition)`);
    }
    if (this.stated.some((rule) => rule.name === name)) {
      throw new HdlError(`${this.helpers.path} has two rules named "${name}"`);
    }
    const bit = (value: Value) => fit(value, 1, `the rule "${name}"`);
    for (const signal of [clocking.clock, clocking.reset]) if (signal) bit(signal);
    checkEdge(clocking.edge);
    const all = when === undefined ? guards : [...guards, bit(when)];
    this.stated.push({ ...clocking, kind, name, condition: bit(condition), guards: all, site: new Site() });
  }
}
