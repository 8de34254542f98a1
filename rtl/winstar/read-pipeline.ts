import { input, type Module, output } from '../../sim/index.ts';
import { Op } from './instructions.ts';

/** When the data register is loaded for the next read, and from where. */
export const LOAD = {
  /** Valid as the host clock rises. */
  load: output(1),
  /** Load from where this strobe leaves AC, not from where it found it. */
  load_ahead: output(1),
};

export const READ_PIPELINE = { op: input(Op), ...LOAD };

/** The one part of the core's host side in which the two chips differ. Each brings its own. */
export type ReadPipeline = Module<typeof READ_PIPELINE>;
