// A cover can lie half a million clocks from power-up, which is beyond a solver. One simulation that gets there is as
// good a witness.
import fc from 'fast-check';
import { type Rule, RuleError } from '../../../sim/index.ts';
import { createBench } from '../../bench/bench.ts';
import { LARGEST } from '../properties/chip-properties.ts';
import { play } from '../properties/program.ts';
import { programs } from '../properties/programs.ts';
import { DEFAULT_SEED } from '../properties/verify.ts';
import type { ChipName } from '../reference/modules.ts';

const MOST_PROGRAMS = 1000;
/** Every so many programs are left to run for a while, for the blink and the fade. */
const LINGER = { every: 10, time: '500ms' };

/** The same in a chip on its own and in one on a board. */
export const placeOf = ({ owner, name }: Rule): string => `${owner.path.replace(/^board\./, '')}: ${name}`;

/** Plays random programs until each rule has been reached, and returns those that never were. */
export function unreached(chip: ChipName, rules: Rule[]): Set<Rule> {
  const missing = new Map(rules.map((rule) => [placeOf(rule), rule]));
  const cases = programs(LARGEST[chip]);
  for (let run = 0; run < MOST_PROGRAMS && missing.size > 0; run++) {
    const [program] = fc.sample(cases, { seed: DEFAULT_SEED + run, numRuns: 1 });
    const bench = createBench({ ...program, pace: false, rules: true });
    try {
      play(bench, program.steps).wait(run % LINGER.every === 0 ? LINGER.time : '20ms');
    } catch (error) {
      // Whether a rule holds is the solver's to say.
      if (!(error instanceof RuleError)) throw error;
    }
    for (const rule of bench.board.simulator.reached) missing.delete(placeOf(rule));
  }
  return new Set(missing.values());
}
