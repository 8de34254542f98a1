import { type Design, Instance, Signal } from '../hdl/netlist.ts';
import { constant, type Value } from '../hdl/value.ts';
import { memoized } from '../memoized.ts';
import { type Rule, rulesOf } from './rules.ts';

/** A rule as a simulation sees it between edges. */
export interface Check {
  rule: Rule;
  /** An assertion or assumption has been false. */
  broken: Value;
  /** A cover has been true, or another rule has applied. */
  reached: Value;
}

export interface Instrumented extends Design {
  checks: Check[];
}

/** An assertion or an assumption was false in a simulation. */
export class RuleError extends Error {
  override name = 'RuleError';

  constructor(
    readonly rule: Rule,
    moment: string,
  ) {
    const what = rule.kind === 'assume' ? 'an assumption' : 'an assertion';
    super(`${moment} ${what} of ${rule.owner.path} is broken: ${rule.name} (${rule.site})`);
    // A rule leads to the whole netlist, which a test runner would try to print.
    Object.defineProperty(this, 'rule', { enumerable: false });
  }
}

/** The design with its rules made into logic, which any engine can run. What happens at an edge sets a flag. */
export const instrument = memoized((design: Design): Instrumented => {
  const flags = new Instance('rules', design.top.module, design.top);
  const remembered = (event: Value, { clocking: domain, site }: Rule): Value => {
    if (!domain) return event;
    const flag = new Signal(flags, `flag_${flags.signals.length}`, 1, undefined, site);
    flag.driver = { kind: 'register', init: constant(0, 1), site, domain };
    flags.signals.push(flag);
    const body = [{ kind: 'next', target: flag, value: constant(1, 1) } as const];
    flags.statements.push({ kind: 'choice', branches: [{ condition: event, body }], otherwise: [] });
    return flag;
  };
  const checks = rulesOf(design).map((rule): Check => {
    const { kind, applies, condition } = rule;
    if (kind === 'cover') return { rule, broken: constant(0, 1), reached: remembered(applies.and(condition), rule) };
    return { rule, broken: remembered(applies.and(condition.not()), rule), reached: remembered(applies, rule) };
  });
  const monitors = [...design.top.instances.flatMap(({ rulebook }) => rulebook?.helpers ?? []), flags];
  const signals = [...design.signals, ...monitors.flatMap((monitor) => monitor.signals)];
  return { ...design, signals, monitors, checks };
});
