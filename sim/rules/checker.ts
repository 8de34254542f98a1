import { concat, type Value } from '../hdl/value.ts';
import { memoized } from '../memoized.ts';
import { type Check, type Instrumented, RuleError } from './instrument.ts';
import type { Rule } from './rules.ts';

interface Running {
  readonly timeNs: number;
  getBig(value: Value): bigint;
  watch(values: Value[], listener: (words: ArrayLike<number>, changed: ArrayLike<number>) => void): unknown;
}

/** One bit for each check, the first lowest. */
interface Vectors {
  broken: Value;
  reached: Value;
  /** What a rule without a clock reaches leaves no flag, so it must be seen as it happens. */
  watched: Value[];
}

const vectorsOf = memoized((design: Instrumented): Vectors => {
  const checks = design.checks.toReversed();
  const [broken, reached] = (['broken', 'reached'] as const).map((part) => concat(...checks.map((each) => each[part])));
  const fleeting = checks.filter(({ rule }) => !rule.clocking).map((check) => check.reached);
  return { broken, reached, watched: fleeting.length > 0 ? [broken, concat(...fleeting)] : [broken] };
});

/** Holds a running simulation to its design's rules. The call that breaks one throws a `RuleError`. */
export class RuleChecker {
  private readonly checks: Check[];
  private readonly seen = new Set<Rule>();
  private readonly fleeting: Rule[];
  private readonly vectors: Vectors;

  /** What the simulator's loop must stop for. */
  static watchedIn(design: Instrumented): Value[] {
    return vectorsOf(design).watched;
  }

  constructor(
    private readonly simulator: Running,
    design: Instrumented,
  ) {
    this.checks = design.checks;
    this.fleeting = design.checks.map(({ rule }) => rule).filter(({ clocking }) => !clocking);
    this.vectors = vectorsOf(design);
    const brokenWords = Math.ceil(this.checks.length / 32);
    simulator.watch(this.vectors.watched, (words, changed) => {
      if (changed[0] < brokenWords) this.judge();
      for (const [at, rule] of this.fleeting.entries()) {
        if ((words[brokenWords + (at >> 5)] >> (at & 31)) & 1) this.seen.add(rule);
      }
    });
    this.judge();
    this.collect();
  }

  /** The covers that have been true, and the other rules that have had something to judge. */
  get reached(): Rule[] {
    this.collect();
    return [...this.seen];
  }

  /** Call before the flags are lost. */
  collect(): void {
    for (const rule of this.rulesIn(this.vectors.reached)) this.seen.add(rule);
  }

  private judge(): void {
    const [rule] = this.rulesIn(this.vectors.broken);
    if (rule) throw new RuleError(rule, `At ${this.simulator.timeNs} ns`);
  }

  private rulesIn(vector: Value): Rule[] {
    const bits = this.simulator.getBig(vector);
    return this.checks.filter((_, at) => (bits >> BigInt(at)) & 1n).map(({ rule }) => rule);
  }
}
