import fc from 'fast-check';
import { checked } from '../../bench/signatures.ts';
import { InputError } from '../../input/input-error.ts';
import { CheckedBench, type CheckedOptions } from './checked-bench.ts';
import { keepFailure } from './failure-files.ts';

/** What a property works with during one run. */
export interface Lab {
  /** A bench that is checked against the reference model and the invariants. */
  open(options: CheckedOptions): CheckedBench;
  /** Counts a goal of the property's own. */
  reach(...goals: string[]): void;
}

export interface Property<Case, Outcome = void> {
  /** Also names the files that a failure leaves. */
  name: string;
  cases: fc.Arbitrary<Case>;
  /** Throws if the property does not hold, or returns a promise that is then rejected. */
  check(value: Case, lab: Lab): Outcome;
  /** The property fails if no run reaches one of these. */
  goals?: readonly string[];
  /** Default 100. */
  runs?: number;
}

interface VerifyOptions {
  /** Default: a fixed one, so that every run of the tests is the same. */
  seed?: number;
  /** Where a failure leaves its script and waveforms. Default `waves`. */
  directory?: string;
}

export const DEFAULT_SEED = 2066;

/** A shrunk case is worth having, but not worth waiting minutes for. */
const SHRINK_RUNS = 3000;

type Counts = Map<string, number>;
type Verdict<Outcome> = unknown extends Outcome
  ? Counts
  : [Outcome] extends [never]
    ? Counts
    : Outcome extends PromiseLike<unknown>
      ? Promise<Counts>
      : Counts;

/** Runs a property, and returns how often each command and state was reached; as a promise if its check gives one. */
export function verify<Case, Outcome = void>(
  property: Property<Case, Outcome>,
  options: VerifyOptions = {},
): Verdict<Outcome> {
  const { runs = 100 } = property;
  if (!(runs >= 1)) throw new InputError(`"${property.name}" would never be checked in ${runs} runs`);
  const cases = fc.limitShrink(property.cases, SHRINK_RUNS);
  const parameters = { seed: options.seed ?? DEFAULT_SEED, numRuns: runs };
  const open: Lab['open'] = (how) => new CheckedBench(how);
  const checkInto = (counts: Counts, value: Case) =>
    andThen(runCase(property, value, open), (goals) => {
      for (const goal of new Set(goals)) counts.set(goal, (counts.get(goal) ?? 0) + 1);
    });

  // Only a run shows that a check is asynchronous. The cases then start again, one after the other.
  let firstPromise: Promise<void> | undefined;
  const coverage: Counts = new Map();
  const details = fc.check(
    fc.property(cases, (value) => {
      firstPromise ??= checkInto(coverage, value) ?? undefined;
    }),
    parameters,
  );
  const again = async () => {
    const awaited: Counts = new Map();
    const run = async (value: Case) => checkInto(awaited, value);
    const details = await fc.check(fc.asyncProperty(cases, run), parameters);
    // What failed the first time has failed, even if it does not do so again.
    if (!details.failed) await firstPromise;
    return conclude(property, details, awaited, options);
  };
  return (
    firstPromise ? firstPromise.then(again, again) : conclude(property, details, coverage, options)
  ) as Verdict<Outcome>;
}

function conclude<Case>(
  property: Property<Case, unknown>,
  details: fc.RunDetails<[Case]>,
  coverage: Counts,
  { directory = 'waves' }: VerifyOptions,
): Counts | Promise<Counts> {
  const { name, goals = [] } = property;
  if (details.failed) {
    const stem = `${directory}/${name.replace(/[^\p{L}\p{N}]+/gu, '-')}`;
    const cause = details.errorInstance;
    const shrunk = details.counterexample;
    const kept = shrunk && keepFailure(name, stem, (create) => runCase(property, shrunk[0], create));
    return andThen(kept, (files) => {
      const lines = [fc.defaultReportMessage(details), cause instanceof Error && cause.message, files];
      throw new Error(lines.filter(Boolean).join('\n'), { cause });
    });
  }
  const missed = goals.filter((goal) => !coverage.has(goal));
  if (missed.length > 0)
    throw new Error(`"${name}" held, but ${details.numRuns} runs never reached: ${missed.join('; ')}`);
  return coverage;
}

/** Checks one case on benches that `create` makes, and returns the goals that it reached. */
export function runCase<Case>(
  property: Property<Case, unknown>,
  value: Case,
  create: Lab['open'],
): string[] | Promise<string[]> {
  const benches: CheckedBench[] = [];
  const goals: string[] = [];
  const outcome = property.check(value, {
    open: checked('open', (options = {}) => {
      const bench = create(options);
      benches.push(bench);
      return bench;
    }),
    reach: checked('reach', (...more) => void goals.push(...more)),
  });
  return andThen(outcome, (returned) => {
    if (returned === false) warnOfFalse(property);
    return [...goals, ...benches.flatMap((bench) => bench.reached)];
  });
}

const warned = new WeakSet<object>();

/** In fast-check itself, that would fail the property. */
function warnOfFalse(property: { name: string }): void {
  if (warned.has(property)) return;
  warned.add(property);
  console.warn(`oled-rtl: the check of "${property.name}" returned false, which is ignored; throw to fail a property`);
}

/** Goes on at once with a plain value, and later with a promised one. */
function andThen<Value, Next>(value: Value | PromiseLike<Value>, next: (value: Value) => Next): Next | Promise<Next> {
  const isPromised = typeof (value as PromiseLike<Value> | undefined)?.then === 'function';
  return isPromised ? Promise.resolve(value).then(next) : next(value as Value);
}
