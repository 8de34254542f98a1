import type { Design, Rule } from '../../../sim/index.ts';
import type { Workspace } from '../workspace.ts';
import { not } from './aig.ts';
import { exportedModel } from './exported-model.ts';
import { Solver } from './solver.ts';
import { writeTrace } from './waveform.ts';

export type Outcome =
  | { kind: 'proved'; method: 'induction' | 'PDR' }
  | { kind: 'refuted'; waveform: string }
  | { kind: 'bounded'; steps: number };

/** The CPU time that PDR gets for one assertion. */
const SECONDS = 15;

/** Tries every assertion of a design on its exported Verilog. Each that is proved is a lemma for the later ones. */
export async function prove(design: Design, workspace: Workspace, seconds = SECONDS): Promise<Map<Rule, Outcome>> {
  const { aig, pins, broken } = await exportedModel(design, workspace);
  const solver = new Solver(aig, workspace);
  const simple = await solver.simplify([...broken.values()]);
  const rules = [...broken.keys()].map((rule, at) => ({ rule, isBroken: simple[at] }));

  const holding = (some: typeof rules) => aig.always(not(aig.any(some.map(({ isBroken }) => isBroken))));
  const assumed = holding(rules.filter(({ rule }) => rule.kind === 'assume'));
  const outcomes = new Map<Rule, Outcome>();

  const outcomeOf = async ({ rule, isBroken }: (typeof rules)[number]): Promise<Outcome> => {
    const bad = aig.and(isBroken, assumed);
    const lemmas = holding(rules.filter((other) => outcomes.get(other.rule)?.kind === 'proved'));
    if (await solver.isInductivelyFalse(aig.and(bad, lemmas))) return { kind: 'proved', method: 'induction' };
    const answer = await solver.decide(bad, seconds);
    if (answer.kind === 'never') return { kind: 'proved', method: 'PDR' };
    if (answer.kind === 'open') return { kind: 'bounded', steps: answer.steps };
    return { kind: 'refuted', waveform: writeTrace(design, rule, pins, answer.trace) };
  };
  for (const each of rules) if (each.rule.kind === 'assert') outcomes.set(each.rule, await outcomeOf(each));
  return outcomes;
}
