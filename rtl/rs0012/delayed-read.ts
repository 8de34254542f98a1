import { defineModule } from '../../sim/index.ts';
import { Op } from '../winstar/instructions.ts';
import { READ_PIPELINE } from '../winstar/read-pipeline.ts';

/** Only a read loads DR, for the read after it. So the first byte is a dummy (RS0012, "MPU interface"). */
export const DelayedRead = defineModule('delayed_read', READ_PIPELINE, (m, io) => {
  m.assign(io.load, io.op.eq(Op.READ_RAM));
  m.assign(io.load_ahead, 0);
});
