// A cover can lie half a million clocks from power-up, and a fault some hundreds. That is beyond a solver, but one
// simulation that gets there is as good a witness.
import fc from 'fast-check';
import { type Rule, RuleError } from '../../../sim/index.ts';
import { createBench } from '../../bench/bench.ts';
import { type Program, play } from '../../reference/generators/program.ts';
import { programs } from '../../reference/generators/programs.ts';
import type { ChipName } from '../../reference/modules.ts';
import { LARGEST } from '../properties/chip-properties.ts';
import { DEFAULT_SEED } from '../properties/verify.ts';
import { placeOf, waveformOf } from './waveform.ts';

const MOST_PROGRAMS = 1000;
/** The first programs are left to run for a while, for the blink and the fade. */
const LINGER = { programs: 8, time: '500ms' };

export interface Tour {
  /** The places of the rules that no program reached. */
  unreached: Set<string>;
  /** For the place of each rule that a program broke, a waveform of that. */
  broken: Map<string, string>;
}

/** Plays random programs until each of the rules has been reached. */
export function tour(chip: ChipName, rules: Rule[]): Tour {
  const { unreached, broken }: Tour = { unreached: new Set(rules.map(placeOf)), broken: new Map() };
  const cases = programs(LARGEST[chip]);
  for (let run = 0; run < MOST_PROGRAMS && unreached.size > 0; run++) {
    const [program] = fc.sample(cases, { seed: DEFAULT_SEED + run, numRuns: 1 });
    const time = run < LINGER.programs ? LINGER.time : '20ms';
    const { reached, failed } = visit(program, time);
    for (const rule of reached) unreached.delete(placeOf(rule));
    if (!failed || broken.has(placeOf(failed))) continue;
    visit(program, time, waveformOf(failed));
    broken.set(placeOf(failed), waveformOf(failed));
  }
  return { unreached, broken };
}

function visit({ steps, ...options }: Program, time: string, vcd?: string): { reached: Rule[]; failed?: Rule } {
  const bench = createBench({ ...options, vcd, pace: false, rules: true });
  let failed: Rule | undefined;
  try {
    play(bench, steps).wait(time);
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    failed = error.rule;
    bench.waveforms?.flush();
  }
  return { reached: bench.board.simulator.reached, failed };
}
