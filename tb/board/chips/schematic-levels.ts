import { Phase } from '../../../rtl/display/phase.ts';
import { defineModule, input, mux, output, select } from '../../../sim/index.ts';

/** The sheet's application example. */
const VCC_MV = 12_000;
/** DBh A[6:4], as a share of VCC. The sheet stops at 4. */
const VCOMH = [0.65, 0.71, 0.77, 0.83, 1];
/** The sheet draws these without figures. */
const EXTERNAL_VSL_MV = 700;
const PRECHARGE_MV = 5000;
const DRIVE_MV = 7000;

/**
 * Schematic levels of one SEG pin and of COM0, for the eye (US2066 §5.5, §5.6, figure 5-12). The current and VCOMH
 * follow the sheet's formulas. There is no panel model, so the edges are square and the segment voltages are nominal.
 */
export function schematicLevels(segPin: number) {
  const ports = {
    seg: input(100),
    com: input(32),
    phase: input(Phase),
    contrast: input(8),
    vcomh: input(3),
    external_vsl: input(1),
    seg_mv: output(14),
    seg_ua: output(9),
    com_mv: output(14),
  };
  return defineModule('schematic_levels', ports, (m, io) => {
    const lit = io.seg.bit(segPin);
    const low = mux(io.external_vsl, EXTERNAL_VSL_MV, 0);
    m.assign(io.seg_mv, select(io.phase, [0, low, mux(lit, PRECHARGE_MV, low), mux(lit, DRIVE_MV, low)]));

    // (contrast + 1) / 8 × 15 µA
    const steps = io.contrast.extend(13).add(1);
    m.assign(io.seg_ua, mux(lit.and(io.phase.eq(Phase.DRIVE)), steps.shl(4).sub(steps).bits(11, 3), 0));

    const deselected = VCOMH.map((share) => Math.round(share * VCC_MV));
    m.assign(io.com_mv, mux(io.com.bit(0).or(io.phase.eq(Phase.OFF)), 0, select(io.vcomh, deselected)));
  });
}
