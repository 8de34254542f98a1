import { isFading } from '../../../reference/fade.ts';
import type { Glyphs } from '../glyphs.ts';
import type { Look, Plan } from '../plan/plan.ts';
import type { Target } from '../target.ts';
import type { Test } from '../test.ts';
import type { Trace } from '../trace.ts';
import { judgeBlink } from './blink.ts';
import { judgeBus } from './bus.ts';
import { judgeFade } from './fade.ts';
import type { Difference, Finding } from './finding.ts';
import { judgeConverters, judgeFr, judgePhases, judgePrecharge, judgeSettings } from './outputs.ts';
import { Picture } from './picture.ts';
import { judgeDark, judgeRowTimes, rowsOf } from './rows.ts';

export interface Verdict {
  /** The first difference in what a source settles. */
  fault?: Finding;
  /** Before that, the first difference under each assumption. */
  assumed: Finding[];
}

/** A test, as it was run on a port. */
export interface Trial {
  test: Test;
  plan: Plan;
  trace: Trace;
  target: Target;
}

/** The number of the step to which a line of the stimulus belongs. */
export function stepAt({ steps }: Plan, line: number): number {
  const step = steps.findIndex(({ end }) => line < end);
  return step < 0 ? steps.length - 1 : step;
}

export function judge(trial: Trial, glyphs: Glyphs): Verdict {
  const { test, plan, trace, target } = trial;
  const findings = [...judgeBus(test, plan, trace, target)];
  for (const look of plan.looks)
    for (const difference of judgeLook(look, trial, glyphs)) findings.push({ ...difference, line: look.last });

  const assumed = new Map<string, Finding>();
  for (const finding of findings.sort((one, other) => one.line - other.line)) {
    const doubt = finding.doubt ?? plan.steps[stepAt(plan, finding.line)]?.doubt;
    if (!doubt) return { fault: finding, assumed: [...assumed.values()] };
    if (!assumed.has(doubt)) assumed.set(doubt, { ...finding, doubt });
  }
  return { assumed: [...assumed.values()] };
}

const pictures = new WeakMap<Look, Picture>();

function* judgeLook(look: Look, { test, trace, target }: Trial, glyphs: Glyphs): Generator<Difference> {
  const { state } = look;
  const isUs2066 = target.chip === 'us2066';
  if (state.chip.driven) {
    const rows = rowsOf(look, trace, test.watch === 'cascade');
    if (!Array.isArray(rows)) return yield rows;
    if (test.watch === 'glyphs') yield* glyphs.learn(state, rows);
    else {
      const known = pictures.get(look);
      const width = (test.watch === 'cascade' ? 2 : 1) * trace.recorded.seg;
      const picture = known?.rom === glyphs.rom ? known : new Picture(state, glyphs.rom, width);
      pictures.set(look, picture);
      yield* picture.judge(rows);
      yield* isFading(state.chip.registers) ? judgeFade(look, trace, picture) : judgeBlink(picture, rows);
    }
    yield* judgeRowTimes(look, rows, isUs2066);
    yield* judgePhases(look, trace, rows);
    yield* judgeFr(look, trace, rows);
    yield* judgePrecharge(look, trace, rows);
  } else yield* judgeDark(look, trace, isUs2066);
  yield* judgeSettings(look, trace);
  if (test.watch === 'converters') yield* judgeConverters(look, trace);
}
