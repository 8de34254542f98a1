import type { ChipName } from '../../reference/modules.ts';
import { propertiesOf } from '../properties/chip-properties.ts';
import { Workspace } from '../workspace.ts';
import { judge, trialsOf } from './campaign.ts';
import { isEquivalent, refutedBy } from './formal.ts';

/** A fault is `reported` if `conform` passes it, but lists a difference. */
export type Outcome = { fault: string } & (
  | { kind: 'caught' | 'reported'; by: string }
  | { kind: 'equivalent' | 'survived' }
);

/** So many random programs catch most mutants, on one board. Only the rest need the other boards compiled. */
const FIRST_PROGRAMS = 12;
const SECONDS = { equivalence: 10, refutation: 2 };

/** Settles each fault by the cheapest means that can. */
export async function* outcomesOf(chip: ChipName, faults: string[]): AsyncGenerator<Outcome> {
  const workspace = new Workspace(`mutation/${chip}`);
  const properties = propertiesOf(chip);
  const trials = trialsOf(properties);
  const first = trials.filter(({ property }) => property === properties[0]).slice(0, FIRST_PROGRAMS);

  const testing = (some: typeof trials) =>
    function* (left: string[]): Generator<Outcome> {
      for (const { fault, caughtBy } of judge(left, some)) if (caughtBy) yield { fault, kind: 'caught', by: caughtBy };
    };
  async function* comparing(left: string[]): AsyncGenerator<Outcome> {
    for (const fault of left)
      if (await isEquivalent(chip, fault, workspace, SECONDS.equivalence)) yield { fault, kind: 'equivalent' };
  }
  async function* refuting(left: string[]): AsyncGenerator<Outcome> {
    for (const fault of left) {
      const rule = await refutedBy(chip, fault, workspace, SECONDS.refutation);
      if (rule) yield { fault, kind: 'caught', by: `the solver: ${rule}` };
    }
  }

  const rest = trials.filter((trial) => !first.includes(trial));
  const left = new Set(faults);
  for (const stage of [testing(first), testing(rest), comparing, refuting]) {
    for await (const outcome of stage([...left])) {
      left.delete(outcome.fault);
      yield outcome;
    }
  }
  for (const fault of left) yield { fault, kind: 'survived' };
}
