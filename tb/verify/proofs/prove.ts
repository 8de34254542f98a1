import type { Design, Rule } from '../../../sim/index.ts';
import type { Workspace } from '../workspace.ts';
import { type Aig, type Literal, not, TRUE } from './aig.ts';
import { exportedModel, type Model } from './exported-model.ts';
import { type Answer, Solver } from './solver.ts';
import { writeTrace } from './waveform.ts';

export type Outcome =
  | { kind: 'proved'; method: 'induction' | 'PDR' }
  | { kind: 'refuted'; steps: number; waveform: string }
  | { kind: 'bounded'; steps: number };

/** The time that each engine gets for one assertion. */
const SECONDS = { first: 5, last: 40 };

/** The steps in which a deep search lets the pins change: enough for reset and six bytes on a parallel bus. */
const OPENING_STEPS = 14;

/** Tries every assertion of a design on its exported Verilog. Each that is proved may serve the later ones. */
export async function prove(design: Design, workspace: Workspace, seconds = SECONDS): Promise<Map<Rule, Outcome>> {
  const model = await exportedModel(design, workspace);
  const { aig } = model;
  const solver = new Solver(aig, workspace);
  const simple = await solver.simplify([...model.broken.values()]);
  const rules = [...model.broken.keys()].map((rule, at) => ({ rule, broken: simple[at] }));

  const holding = (some: typeof rules) => aig.always(not(aig.any(some.map(({ broken }) => broken))));
  const assumed = holding(rules.filter(({ rule }) => rule.kind === 'assume'));
  const outcomes = new Map<Rule, Outcome>();
  const outcomeOf = (rule: Rule, answer: Answer): Outcome => {
    if (answer.kind === 'never') return { kind: 'proved', method: 'PDR' };
    if (answer.kind === 'open') return { kind: 'bounded', steps: answer.steps };
    return {
      kind: 'refuted',
      steps: answer.trace.length,
      waveform: writeTrace(design, rule, model.pins, answer.trace),
    };
  };

  for (const isLast of [false, true]) {
    for (const { rule, broken } of rules.filter(({ rule }) => rule.kind === 'assert')) {
      if (isLast && outcomes.get(rule)?.kind !== 'bounded') continue;
      const bad = aig.and(broken, assumed);
      const lemmas = holding(rules.filter((other) => outcomes.get(other.rule)?.kind === 'proved'));
      if (await solver.isInductivelyFalse(aig.and(bad, lemmas))) {
        outcomes.set(rule, { kind: 'proved', method: 'induction' });
        continue;
      }
      const deep = isLast ? await solver.search(aig.and(bad, leftAlone(model)), seconds.last) : undefined;
      const answer = deep?.kind === 'found' ? deep : await solver.decide(bad, isLast ? seconds.last : seconds.first);
      outcomes.set(rule, outcomeOf(rule, answer));
    }
  }
  return outcomes;
}

/** 1 while the oscillator has run at every step, and the other pins have stood still since the opening steps. */
function leftAlone({ aig, pins }: Model): Literal {
  const changes = (name: string) => aig.any((pins.get(name) ?? []).map((bit) => aig.xor(bit, delayed(aig, bit))));
  let isLate = TRUE;
  for (let step = 0; step < OPENING_STEPS; step++) isLate = delayed(aig, isLate);
  const others = aig.any([...pins.keys()].filter((name) => name !== 'clk').map(changes));
  return aig.always(aig.and(changes('clk'), not(aig.and(isLate, others))));
}

function delayed(aig: Aig, literal: Literal): Literal {
  const latch = aig.latch();
  aig.setNext(latch, literal);
  return latch;
}
