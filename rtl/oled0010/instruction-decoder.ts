import { defineModule, inputsFor, output, table, type Value } from '../../sim/index.ts';
import { fieldLoader } from '../bus/fields.ts';
import { TRANSFER } from '../bus/transfer.ts';
import { COMMON_INSTRUCTIONS, Op } from '../winstar/instructions.ts';
import { meaningOf } from '../winstar/meaning.ts';

const INSTRUCTIONS: [string, Value][] = [
  ...COMMON_INSTRUCTIONS,
  // DB0 is a test bit, and forbidden.
  ['0000_0011', Op.RETURN_HOME],
  ['0001_GP11', Op.GRAPHIC_MODE],
];

/** IR and its decoder (OLED-0010, "Instructions"), with PWR, the one setting that the core lacks. */
export const InstructionDecoder = defineModule(
  'instruction_decoder',
  { ...inputsFor(TRANSFER), op: output(Op), PWR: output(1) },
  (m, io) => {
    const instruction = m.wire('instruction', Op, table(io.data, INSTRUCTIONS, Op.UNDEFINED));
    m.assign(io.op, meaningOf(io, instruction));
    m.reg(io.PWR, { init: 1 });
    const load = fieldLoader(m, io.data, io);
    m.when(io.op.eq(Op.GRAPHIC_MODE), load({ PWR: 2 }));
  },
);
