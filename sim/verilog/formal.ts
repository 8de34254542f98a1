import { fanIn } from '../checks/fan-in.ts';
import type { Signal } from '../hdl/netlist.ts';
import { type Process, processesOf } from '../hdl/processes.ts';
import type { Value } from '../hdl/value.ts';
import { ownRules, type Rule } from '../rules/rules.ts';
import { type Block, inOrder, readBy, wiring } from './block.ts';
import type { Expressions } from './expressions.ts';
import { Legalizer } from './legalize.ts';
import type { Scope } from './scope.ts';
import { indent, type Text, wrap } from './text.ts';

/** What a block's rules add to its Verilog, legalized. */
export interface FormalLogic {
  registers: Signal[];
  wires: Map<Signal, Value>;
  processes: Process[];
  rules: Rule[];
}

export function formalLogicOf({ instance, signals }: Block): FormalLogic | undefined {
  const rules = ownRules(instance);
  if (!instance.rulebook || rules.length === 0) return undefined;
  const { helpers } = instance.rulebook;
  const processes = processesOf(helpers);
  const stated = rules.flatMap(({ applies, condition }) => [applies, condition]);
  const read = fanIn([...stated, ...wiring(helpers.signals).values(), ...processes.flatMap(readBy)]);
  // The block leaves out the crossings that its logic does not read.
  const leftOut = instance.signals.filter((signal) => read.has(signal) && !signals.includes(signal));
  const own = wiring([...leftOut, ...helpers.signals]);

  const legalizer = new Legalizer(helpers, [...own.values(), ...stated]);
  const definitions = [...own].map(([wire, value]) => [wire, legalizer.definition(wire, value)] as const);
  return {
    registers: helpers.signals.filter((signal) => !own.has(signal)),
    processes: processes.map((process) => ({ ...process, statements: legalizer.statements(process.statements) })),
    rules: rules.map((rule) => {
      const [applies, condition] = [rule.applies, rule.condition].map((value) => legalizer.expression(value, 'rule'));
      return { ...rule, applies, condition };
    }),
    wires: inOrder(new Map([...definitions, ...legalizer.helpers])),
  };
}

/** A rule's name as a Verilog label, by which Yosys and SymbiYosys report it. */
export function labelOf({ name }: Pick<Rule, 'name'>): string {
  const words = name.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  return words.join('_').replace(/^\d/, '_$&');
}

/** A legalized rule as an immediate assertion. One that does not always apply gets a cover, to show that it can. */
export function ruleText(rule: Rule, scope: Scope, expressions: Expressions): string[] {
  const { kind, name, clocking, applies, condition } = rule;
  const text = (value: Value) => expressions.text(value);
  const edge = clocking?.edge === 'rising' ? 'posedge' : 'negedge';
  const event: Text = clocking ? [`always @(${edge} `, text(clocking.clock), ')'] : 'always @*';
  const label = scope.invent(labelOf(rule));
  const statement = (depth: number) => wrap(depth, `${label}: ${kind} (`, text(condition), ');');
  const comment = `${indent(1)}// ${name}`;
  if (applies.term.op === 'constant' && applies.term.value) return [comment, wrap(1, event), statement(2)];
  const cover = kind === 'assert' ? [wrap(2, `${scope.invent(`${label}_arises`)}: cover (1'b1);`)] : [];
  return [comment, wrap(1, event, ' if (', text(applies), ') begin'), statement(2), ...cover, wrap(1, 'end')];
}
