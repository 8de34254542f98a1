import { defineModule, input, output, select } from '../../sim/index.ts';

const PHASE_BITS = 20;

/** `hzAt` gives the frequency for each setting, which has `width` bits. */
export function oscillator(clockHz: number, width: number, hzAt: (setting: number) => number) {
  const steps = Array.from({ length: 2 ** width }, (_, at) => Math.round((hzAt(at) / clockHz) * 2 ** PHASE_BITS));
  /** Takes the place of the chip's RC oscillator: the top bit of a phase that grows at every clock. */
  return defineModule('oscillator', { setting: input(width), osc: output(1) }, (m, io) => {
    const phase = m.reg('phase', PHASE_BITS);
    /** The oscillator's frequency over that of `clk`, as a binary fraction. */
    const step = m.wire('step', PHASE_BITS, select(io.setting, steps));
    m.next(phase, phase.add(step));
    m.assign(io.osc, phase.bit(PHASE_BITS - 1));
  });
}
