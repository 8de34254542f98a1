import { concat, type Operand, table } from '../../sim/index.ts';
import type { Transfer } from '../bus/transfer.ts';
import { Op } from './instructions.ts';

/** The four uses of RS and R/WB, given what a byte in the instruction register would mean. */
export function meaningOf({ write, read, rs }: Transfer, instruction: Operand): Operand {
  const uses = [
    ['1?0', instruction],
    ['1?1', Op.WRITE_RAM],
    ['010', Op.READ_STATUS],
    ['011', Op.READ_RAM],
  ] as const;
  return table(concat(write, read, rs), uses, Op.NONE);
}
