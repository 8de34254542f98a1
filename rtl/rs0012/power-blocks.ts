import { decimal, defineModule, input, inputsFor, mux, output, type Signal, select } from '../../sim/index.ts';
import { clockDivider } from '../display/clock-divider.ts';
import { SETTINGS } from './registers.ts';

const BVR_KOHM = [0, 4, 5, 6, 8, 10, 12, 16, 18, 20, 24, 30, 40, 50, 75, 100];
const DVR_KOHM = [0, 50, 100, 200];

/** Assumed: the segment current falls with the resistor, to a tenth at 100 kΩ. */
const contrastAt = (kohm: number) => Math.round((256 * 100) / (100 + 9 * kohm)) - 1;

export const POWER_PINS = {
  /** The converters' clocks: the oscillator's low half, once in DC + 1 or PCYC + 1 periods. */
  pck: output(1),
  pck2: output(1),
  /** The brightness and pre-charge resistors. A block that is off counts as 0. */
  bvr_kohm: output(7),
  dvr_kohm: output(8),
  /** The brightness that BVR gives, from 0 to 255. */
  contrast: output(8),
};

/** The two DC-DC converters' clocks and the two resistor ladders (RS0012, command table 2). */
export const PowerBlocks = defineModule(
  'power_blocks',
  {
    clk: input(1),
    ...inputsFor(SETTINGS, 'DC', 'PCYC', 'DC1', 'DC2', 'bvr_on', 'dvr_on', 'BVR', 'DVR'),
    /** Exactly one converter runs. */
    powered: output(1),
    dvr_step: output(2),
    ...POWER_PINS,
  },
  (m, io) => {
    const converterClock = (name: string, on: Signal, ratio: Signal) => {
      const rst = m.crossing(`${name}_off`, on.not(), 'reset', 'The first clock after it changes one bit at most.');
      return on.and(m.instance(name, clockDivider(8), { rst, ratio: ratio.extend(8) }).tick, io.clk.not());
    };
    m.assign(io.pck, converterClock('divider_1', io.DC1, io.DC));
    m.assign(io.pck2, converterClock('divider_2', io.DC2, io.PCYC));
    m.assign(io.powered, io.DC1.xor(io.DC2));

    const bvrStep = m.wire('bvr_step', mux(io.bvr_on, io.BVR, 0));
    m.assign(io.bvr_kohm, select(bvrStep, BVR_KOHM));
    m.assign(io.contrast, select(bvrStep, BVR_KOHM.map(contrastAt)));
    m.assign(io.dvr_step, mux(io.dvr_on, io.DVR, 0));
    m.assign(io.dvr_kohm, select(io.dvr_step, DVR_KOHM.map(decimal)));
  },
);
