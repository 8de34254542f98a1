import { checkRuleConnections } from '../checks/connections.ts';
import { checkLoops } from '../checks/loops.ts';
import type { Design, Domain, Instance } from '../hdl/netlist.ts';
import { allOf, type RuleKind } from '../hdl/rulebook.ts';
import type { Site } from '../hdl/site.ts';
import type { Value } from '../hdl/value.ts';
import { memoized } from '../memoized.ts';

const readsOf = ({ applies, condition, clocking, site }: Rule): [Value[], Site] => [
  [applies, condition, clocking?.clock ?? applies],
  site,
];

/** An `assert`, `assume` or `cover` of one instance, with its clock and its reset worked out. */
export interface Rule {
  kind: RuleKind;
  name: string;
  owner: Instance;
  site: Site;
  condition: Value;
  /** 1 while the rule has something to say. */
  applies: Value;
  /** None for a rule about every moment. */
  clocking?: Domain;
}

/** Every rule of a design, those of inner blocks first. */
export function rulesOf({ top }: Design): Rule[] {
  const below = (instance: Instance): Rule[] => [...instance.children.flatMap(below), ...ownRules(instance)];
  return below(top);
}

export const ownRules = memoized((owner: Instance): Rule[] => {
  const { rulebook } = owner;
  if (!rulebook) return [];
  const rules = rulebook.open().map((stated): Rule => {
    const { kind, name, site, condition, guards, edge = 'rising' } = stated;
    const { clock = owner.find('clk'), reset = owner.find('rst') } = stated;
    const needs = [...(reset ? [reset.not()] : []), ...rulebook.validFlagsOf([condition, ...guards]), ...guards];
    return { kind, name, owner, site, condition, applies: allOf(needs), clocking: clock ? { clock, edge } : undefined };
  });
  checkRuleConnections(owner, rulebook.helpers, rules.map(readsOf));
  checkLoops(rulebook.helpers);
  return rules;
});
