import { defineModule, input, inputsFor, mux, output, select } from '../../sim/index.ts';
import { Phase } from '../display/phase.ts';
import { ever } from '../rule-helpers.ts';
import { COLUMNS } from '../winstar/address-counter.ts';
import { SETTINGS } from './registers.ts';

/** Assumed: 8 clocks, and 8 more for each 50 kΩ of DVR. */
const PRECHARGE_CLOCKS = [8, 16, 24, 40];

export const PRECHARGE_PINS = {
  /** 2, then 3; the datasheet gives no discharge phase. */
  phase: output(Phase),
  /** The SEG pins that are being pre-charged. */
  seg_precharge: output(COLUMNS),
};

/** Pre-charges the lit segments at the start of a row; if smart, only those that were dark in the row before. */
export const Precharge = defineModule(
  'precharge',
  {
    /** High for the clock at which `seg` takes a new row. */
    latching: input(1),
    driving: input(1),
    seg: input(COLUMNS),
    dvr_step: input(2),
    ...inputsFor(SETTINGS, 'SPB'),
    ...PRECHARGE_PINS,
  },
  (m, io) => {
    const clocks = m.wire('clocks', 6, select(io.dvr_step, PRECHARGE_CLOCKS));
    const left = m.reg('left', 6);
    const previousRow = m.reg('previous_row', COLUMNS);
    m.when(io.latching, () => {
      m.next(left, clocks);
      m.next(previousRow, io.seg);
    }).elseWhen(left.any(), () => m.next(left, left.sub(1)));

    m.assign(io.phase, mux(io.driving, mux(left.any(), Phase.PRECHARGE, Phase.DRIVE), Phase.OFF));
    m.assign(io.seg_precharge, mux(left.any(), mux(io.SPB, io.seg, io.seg.and(previousRow.not())), 0));

    m.rules(() => {
      m.assert('segments are pre-charged only in phase 2', io.seg_precharge.eq(0), { when: io.phase.eq(Phase.DRIVE) });
      m.assert('nothing is pre-charged before the first row', left.eq(0), {
        when: ever(m, 'latched', io.latching).not(),
      });
    });
  },
);
