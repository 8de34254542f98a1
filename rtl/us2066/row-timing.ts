import { concat, constant, defineModule, input, inputsFor, mux, output } from '../../sim/index.ts';
import { Phase } from '../display/phase.ts';
import { OLED_SETTINGS } from './oled-registers.ts';

/** K0, in DCLKs. */
const DRIVE_LENGTH = 126;
/** Phase 1 as reset programs it. */
const FIRST_DISCHARGE = 18;

/** Cuts each row into phases of 2 × (A[3:0] + 1), A[7:4] and 126 DCLKs (US2066 §5.3, §5.5, command D9h). */
export const RowTiming = defineModule(
  'row_timing',
  { dclk: input(1), ...inputsFor(OLED_SETTINGS, 'phase_1', 'phase_2'), row_phase: output(Phase), row_end: output(1) },
  (m, io) => {
    const phase = m.reg(io.row_phase, { init: Phase.DISCHARGE });
    /** DCLKs of this phase after the present one. */
    const left = m.reg('left', 7, { init: FIRST_DISCHARGE - 1 });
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
          m.next(left, DRIVE_LENGTH - 1);
        })
        .otherwise(() => {
          m.next(phase, Phase.DISCHARGE);
          m.next(left, concat(io.phase_1, constant(1, 1)).extend(7));
        });
    }).elseWhen(io.dclk, () => m.next(left, left.sub(1)));
  },
);
