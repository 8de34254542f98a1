import { defineModule } from '../../sim/index.ts';
import { Op } from '../winstar/instructions.ts';
import { READ_PIPELINE } from '../winstar/read-pipeline.ts';

/** Whatever points AC somewhere also loads DR from there, so no dummy read is needed. A write does not. */
export const Prefetch = defineModule('prefetch', READ_PIPELINE, (m, io) => {
  m.assign(io.load, io.op.oneOf(Op.DDRAM_ADDRESS, Op.CGRAM_ADDRESS, Op.RETURN_HOME, Op.CURSOR_SHIFT, Op.READ_RAM));
  m.assign(io.load_ahead, 1);
});
