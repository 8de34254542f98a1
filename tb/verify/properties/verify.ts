import fc from 'fast-check';
import { writeWhole } from '../../input/files/output-file.ts';
import { CheckedBench, type CheckedOptions } from './checked-bench.ts';
import { Coverage } from './coverage.ts';

/** What a property works with during one run. */
export interface Lab {
  /** A bench that is checked against the reference model and the invariants. */
  open(options: CheckedOptions): CheckedBench;
  /** Counts a goal of the property's own. */
  reach(...goals: string[]): void;
}

export interface Property<Case> {
  /** Also names the files that a failure leaves. */
  name: string;
  cases: fc.Arbitrary<Case>;
  /** Throws if the property does not hold. */
  check(value: Case, lab: Lab): void;
  /** The property fails if no run reaches one of these. */
  goals?: readonly string[];
  /** Default 100. */
  runs?: number;
}

interface VerifyOptions {
  /** Default: a fixed one, so that every run of the tests is the same. */
  seed?: number;
  /** Where a failure leaves its script and VCD. Default `waves`. */
  directory?: string;
}

export const DEFAULT_SEED = 2066;

/** A shrunk case is worth having, but not worth waiting minutes for. */
const SHRINK_RUNS = 3000;

/** Runs a property, and returns how often each command and state was reached. */
export function verify<Case>(property: Property<Case>, options: VerifyOptions = {}): Map<string, number> {
  const { name, cases, goals = [], runs = 100 } = property;
  const { seed = DEFAULT_SEED, directory = 'waves' } = options;
  const coverage = new Coverage();
  const run = (value: Case) => coverage.reach(...new Set(runCase(property, value, (how) => new CheckedBench(how))));
  const result = fc.check(fc.property(fc.limitShrink(cases, SHRINK_RUNS), run), { seed, numRuns: runs });
  if (result.failed) {
    const stem = `${directory}/${name.replace(/[^\p{L}\p{N}]+/gu, '-')}`;
    const files = result.counterexample && keepEvidence(property, result.counterexample[0], stem);
    const cause = result.errorInstance;
    const lines = [fc.defaultReportMessage(result), cause instanceof Error && cause.message, files];
    throw new Error(lines.filter(Boolean).join('\n'), { cause });
  }
  const missed = coverage.missed(goals);
  if (missed.length > 0) throw new Error(`"${name}" held, but ${runs} runs never reached: ${missed.join('; ')}`);
  return coverage.counts;
}

/** Checks one case on benches that `create` makes, and returns the goals that it reached. */
export function runCase<Case>(property: Property<Case>, value: Case, create: Lab['open']): string[] {
  const benches: CheckedBench[] = [];
  const goals: string[] = [];
  property.check(value, {
    open(options) {
      const bench = create(options);
      benches.push(bench);
      return bench;
    },
    reach: (...more) => void goals.push(...more),
  });
  return [...goals, ...benches.flatMap((bench) => bench.reached)];
}

/** Runs the shrunk case again with waveforms on, and keeps those of the bench that was opened last. */
function keepEvidence<Case>(property: Property<Case>, value: Case, stem: string): string | undefined {
  let bench: CheckedBench | undefined;
  let failure = 'It passed when it was run again.';
  try {
    runCase(property, value, (options) => {
      bench = new CheckedBench({ ...options, vcd: `${stem}.vcd` });
      return bench;
    });
  } catch (error) {
    failure = error instanceof Error ? error.message : String(error);
  }
  if (!bench) return undefined;
  bench.waveforms?.flush();
  writeWhole(`${stem}.oled`, `${`${property.name}\n${failure}`.replace(/^/gm, '# ')}\n${bench.script}`);
  return `The shrunk case is in ${stem}.oled, and its waveforms are in ${stem}.vcd`;
}
