import {
  type Builder,
  concat,
  constant,
  defineModule,
  input,
  inputsFor,
  mux,
  named,
  output,
  type Signal,
  select,
} from '../../sim/index.ts';
import { Phase } from '../display/phase.ts';
import { tally } from '../rule-helpers.ts';
import { OLED_SETTINGS } from './oled-registers.ts';

/** K0, the length of phase 3, in DCLKs. */
const DRIVE_LENGTH = named('DRIVE_LENGTH', 126);
const SHORTEST_ROW = 2 + 1 + DRIVE_LENGTH.value;
/** Phase 1 as reset programs it, in DCLKs. */
const FIRST_DISCHARGE = named('FIRST_DISCHARGE', 18);

export const DCLK = {
  /** DCLK, as an enable: high for one oscillator clock. */
  dclk: input(1),
};

export const TIMING = {
  row_phase: output(Phase),
  /** High with the last DCLK of a row. */
  row_end: output(1),
};

/** Cuts each row into phases of 2 × (A[3:0] + 1), A[7:4] and 126 DCLKs (US2066 §5.3, §5.5, command D9h). */
export const RowTiming = defineModule(
  'row_timing',
  { ...DCLK, ...inputsFor(OLED_SETTINGS, 'phase_1', 'phase_2'), ...TIMING },
  (m, io) => {
    const phase = m.reg(io.row_phase, { init: Phase.DISCHARGE });
    /** DCLKs of this phase after the present one. */
    const left = m.reg('left', 7, { init: FIRST_DISCHARGE.minus(1) });
    const phaseEnd = m.wire('phase_end', io.dclk.and(left.eq(0)));
    m.assign(io.row_end, phaseEnd.and(phase.eq(Phase.DRIVE)));

    m.when(phaseEnd, () => {
      m.switch(phase)
        .case(Phase.DISCHARGE, () => {
          m.next(phase, Phase.PRECHARGE);
          /** 0 is not a valid length, and acts as 1. */
          m.next(left, mux(io.phase_2.any(), io.phase_2.sub(1), 0).extend(7));
        })
        .case(Phase.PRECHARGE, () => {
          m.next(phase, Phase.DRIVE);
          m.next(left, DRIVE_LENGTH.minus(1));
        })
        .case([Phase.DRIVE, Phase.OFF], () => {
          m.next(phase, Phase.DISCHARGE);
          m.next(left, concat(io.phase_1, constant(1, 1)).extend(7));
        });
    }).elseWhen(io.dclk, () => m.next(left, left.sub(1)));

    m.rules(() => {
      const discharge = io.phase_1.extend(8).add(1).shl(1);
      const precharge = mux(io.phase_2.any(), io.phase_2.extend(8), 1);
      const length = m.reg('length', 8, { init: FIRST_DISCHARGE });
      m.when(phaseEnd, () => m.next(length, select(phase, [discharge, precharge, DRIVE_LENGTH, discharge])));
      const passed = tally(m, 'passed', 8, { restart: phaseEnd, step: io.dclk });
      const isAsLong = passed.extend(9).add(left.extend(9), 1).eq(length.extend(9));
      m.assert('each phase is as long as was programmed when it began', isAsLong);

      const age = rowAge(m, io);
      const later = select(phase, [0, 1 + DRIVE_LENGTH.value, DRIVE_LENGTH, 0]);
      const least = m.wire('least_length', age.extend(9).add(left.extend(9), 1, later));
      m.assert(`a row lasts at least ${SHORTEST_ROW} DCLKs`, least.gte(SHORTEST_ROW).and(phase.neq(Phase.OFF)));
      m.cover('a row of the least length', io.row_end.and(least.eq(SHORTEST_ROW)));
    });
  },
);

/** For rules: the DCLKs that have passed in this row. */
export function rowAge(m: Builder, { row_end, dclk }: Record<'row_end' | 'dclk', Signal>): Signal {
  return tally(m, 'row_age', 8, { restart: row_end, step: dclk });
}
