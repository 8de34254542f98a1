import fc from 'fast-check';
import { DEFAULT_SEED, type Property, runCase } from '../properties/verify.ts';
import { Batch } from './mutants.ts';

export interface Verdict {
  fault: string;
  /** The first property that failed; none for a survivor. */
  caughtBy?: string;
}

export interface Trial {
  property: Property<unknown>;
  value: unknown;
  /** Where the case stands among those of its property, from 0 to 1. */
  turn: number;
}

/** More switches than this make the simulator's loop too large for the JIT. */
const BATCH_SIZE = 100;

/** The very cases of `npm test`, with those of each property spread evenly, since most mutants die early. */
export function trialsOf(properties: Required<Property<unknown>>[]): Trial[] {
  const trials = properties.flatMap((property) => {
    const unjudged = fc.property(property.cases, () => {});
    const cases = fc.sample(unjudged, { seed: DEFAULT_SEED, numRuns: property.runs });
    return cases.map(([value], index) => ({ property, value, turn: index / property.runs }));
  });
  return trials.sort((one, other) => one.turn - other.turn);
}

/** Tries the trials on each fault in turn. A trial that has caught one goes first for its neighbours. */
export function* judge(faults: string[], trials: Trial[]): Generator<Verdict> {
  const batches = Math.ceil(faults.length / BATCH_SIZE);
  const size = Math.ceil(faults.length / batches);
  let order = trials;
  for (let index = 0; index < batches; index++) {
    const batch = new Batch(faults.toSorted().slice(index * size, (index + 1) * size));
    const sound = new Set<Trial>();
    for (const fault of batch.names) {
      const killer = order.find((trial) => failureOf(trial, batch, fault));
      if (killer && !sound.has(killer)) checkSound(killer, batch);
      if (killer) {
        sound.add(killer);
        order = [killer, ...order.filter((trial) => trial !== killer)];
      }
      yield { fault, caughtBy: killer?.property.name };
    }
  }
}

/** Otherwise every mutant would seem to be caught. */
function checkSound(trial: Trial, batch: Batch): void {
  const failure = failureOf(trial, batch);
  if (failure) throw new Error(`"${trial.property.name}" fails with no fault switched on`, failure);
}

function failureOf({ property, value }: Trial, batch: Batch, fault?: string): { cause: unknown } | undefined {
  try {
    runCase(property, value, (options) => batch.open(options, fault));
    return undefined;
  } catch (cause) {
    return { cause };
  }
}
