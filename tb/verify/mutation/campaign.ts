import fc from 'fast-check';
import { DEFAULT_SEED, type Property, runCase } from '../properties/verify.ts';
import { Batch } from './mutants.ts';

export interface Verdict {
  fault: string;
  /** The first property that failed; none for a survivor. */
  caughtBy?: string;
}

interface Trial {
  property: Property<unknown>;
  value: unknown;
}

/** More switches than this make the simulator's loop too large for the JIT. */
const BATCH_SIZE = 100;

/** The very cases of `npm test`. Each property's first comes before any one's second, since most mutants die early. */
export function trialsOf(properties: Required<Property<unknown>>[]): Trial[] {
  return properties
    .flatMap((property) =>
      fc
        .sample(
          fc.property(property.cases, () => {}),
          { seed: DEFAULT_SEED, numRuns: property.runs },
        )
        .map(([value], index) => ({ property, value, turn: (index + 0.5) / property.runs })),
    )
    .sort((one, other) => one.turn - other.turn);
}

/** Tries the trials on each fault in turn. */
export function* judge(faults: string[], trials: Trial[]): Generator<Verdict> {
  const batches = Math.ceil(faults.length / BATCH_SIZE);
  for (let index = 0; index < batches; index++) {
    const batch = new Batch(faults.filter((_, at) => at % batches === index));
    // Otherwise every mutant would seem to be caught.
    const broken = firstFailure(trials, batch);
    if (broken) throw new Error(`"${broken.name}" fails with no fault switched on`, { cause: broken.error });
    for (const fault of batch.names) yield { fault, caughtBy: firstFailure(trials, batch, fault)?.name };
  }
}

function firstFailure(trials: Trial[], batch: Batch, fault?: string): { name: string; error: unknown } | undefined {
  for (const { property, value } of trials) {
    try {
      runCase(property, value, (options) => batch.open(options, fault));
    } catch (error) {
      return { name: property.name, error };
    }
  }
  return undefined;
}
