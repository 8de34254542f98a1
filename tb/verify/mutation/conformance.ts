// What `oled-rtl conform` makes of a mutant, with no help from the properties, the assertions or anything inside.
import type { ChipName } from '../../../rtl/index.ts';
import { busesOf, Conformance } from '../../export/conform/conform.ts';
import type { Plan } from '../../export/conform/plan/plan.ts';
import { OwnChip } from '../../export/conform/ports/own-chip.ts';
import { nameOf, type Test } from '../../export/conform/test.ts';
import { Workspace } from '../workspace.ts';
import { isEquivalent } from './formal.ts';
import { Batch } from './mutants.ts';
import type { Outcome } from './outcomes.ts';

/** The suite is long, so it pays to keep the netlist quick. */
const BATCH_SIZE = 20;
/** The solver is asked after so many tests, since a harmless fault would cost all of them. */
const FIRST_TESTS = 12;
const SOLVER_SECONDS = 2;

interface Planned {
  test: Test;
  plan: Plan;
}

export async function* conformanceOf(chip: ChipName, faults: string[]): AsyncGenerator<Outcome> {
  const workspace = new Workspace(`mutation/${chip}`);
  const choices = { buses: busesOf(chip), seed: 1 };
  const sound = new Conformance(new OwnChip(chip), choices);
  const planned = sound.tests.map((test) => ({ test, plan: sound.planOf(test) }));
  const glyphs = planned.filter(({ test }) => test.watch === 'glyphs');
  let order = planned.filter((each) => !glyphs.includes(each));

  async function outcomeOf(fault: string, port: OwnChip, batch: Batch): Promise<Outcome> {
    port.options.inputs = batch.inputsFor(fault);
    const conformance = new Conformance(port, choices);
    let killer = await firstToFail(conformance, [...glyphs, ...order.slice(0, FIRST_TESTS)]);
    if (!killer && (await isEquivalent(chip, fault, workspace, SOLVER_SECONDS))) return { fault, kind: 'equivalent' };
    killer ??= await firstToFail(conformance, order.slice(FIRST_TESTS));
    if (!killer) {
      const by = listedApart(conformance);
      return by ? { fault, kind: 'reported', by } : { fault, kind: 'survived' };
    }
    // Otherwise every mutant would seem to be caught.
    port.options.inputs = batch.inputsFor();
    const by = nameOf(killer.test);
    if (await firstToFail(new Conformance(port, choices), [killer])) throw new Error(`${by} fails with no fault on`);
    // A test that has caught one fault goes first for its neighbours.
    order = order.toSorted((one, other) => Number(other === killer) - Number(one === killer));
    return { fault, kind: 'caught', by };
  }

  for (let first = 0; first < faults.length; first += BATCH_SIZE) {
    const batch = new Batch(faults.toSorted().slice(first, first + BATCH_SIZE));
    const port = new OwnChip(chip, { alter: (design) => batch.inject(design) });
    for (const fault of batch.names) yield await outcomeOf(fault, port, batch);
  }
}

async function firstToFail(conformance: Conformance, tests: Planned[]): Promise<Planned | undefined> {
  for (const each of tests) {
    const outcome = conformance.take(await conformance.trial(each.test, each.plan));
    if (outcome.fault) return each;
    conformance.outcomes.push(outcome);
  }
  return undefined;
}

/** What the report of a port that passes would still say about it. */
function listedApart({ outcomes, glyphs: { count } }: Conformance): string | undefined {
  if (count && count.equal < count.read) return `${count.equal} of ${count.read} glyphs equal ours`;
  const [first] = outcomes.flatMap(({ assumed }) => assumed);
  return first && `assumed: ${first.doubt}`;
}
