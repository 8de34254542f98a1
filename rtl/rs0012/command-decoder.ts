import { defineModule, inputsFor, mux, output, table, type Value } from '../../sim/index.ts';
import { TRANSFER } from '../bus/transfer.ts';
import { COMMON_INSTRUCTIONS, Op } from '../winstar/instructions.ts';
import { meaningOf } from '../winstar/meaning.ts';

const TABLE_1: [string, Value][] = [
  ...COMMON_INSTRUCTIONS,
  ['0000_0011', Op.ENTER_TABLE_2],
  ['0001_G011', Op.GRAPHIC_MODE],
  ['0001_0O01', Op.OSCILLATOR],
  ['0001_CS10', Op.SCAN_DIRECTION],
];

const TABLE_2: [string, Value][] = [
  ['0000_0000', Op.EXIT_TABLE_2],
  ['0000_0011', Op.ENTER_TABLE_2],
  ['0000_1000', Op.POWER_CLOCK_1],
  ['0000_1001', Op.POWER_CLOCK_2],
  ['0000_1100', Op.RAM_ACCESS_CONTROL],
  ['0001_111E', Op.ENGINEERING_MODE],
  ['0010_BDCC', Op.POWER_BLOCKS],
  ['0011_LLLL', Op.VERTICAL_SCROLL],
  ['0100_GGGG', Op.GRAPHIC_DUTY],
  ['0101_RRRR', Op.FREQUENCY],
  ['0110_BBBB', Op.BVR_ADJUST],
  ['0111_00DD', Op.DVR_ADJUST],
  ['0111_011S', Op.SMART_PRECHARGE],
  ['1FFF_FFFF', Op.FRAME_RATE],
];

/** IR and its decoder (RS0012, command tables 1 and 2). An argument is the next command byte. */
export const CommandDecoder = defineModule('command_decoder', { ...inputsFor(TRANSFER), op: output(Op) }, (m, io) => {
  const inTable2 = m.reg('in_table_2', 1);
  /** The command that waits for its argument. */
  const pending = m.reg('pending', Op);

  const byTable1 = m.wire('by_table_1', Op, table(io.data, TABLE_1, Op.UNDEFINED));
  const byTable2 = m.wire('by_table_2', Op, table(io.data, TABLE_2, Op.UNDEFINED));
  const command = m.wire('command', Op, mux(inTable2, byTable2, byTable1));
  const opensPair = m.wire('opens_pair', command.oneOf(Op.POWER_CLOCK_1, Op.POWER_CLOCK_2, Op.RAM_ACCESS_CONTROL));
  m.assign(io.op, meaningOf(io, mux(pending.neq(Op.NONE), pending, mux(opensPair, Op.AWAIT_ARGUMENT, command))));

  m.when(io.write.and(io.rs.not()), () => {
    m.next(pending, mux(io.op.eq(Op.AWAIT_ARGUMENT), command, Op.NONE));
    m.switch(io.op)
      .case(Op.ENTER_TABLE_2, () => m.next(inTable2, 1))
      .case(Op.EXIT_TABLE_2, () => m.next(inTable2, 0));
  });

  m.rules(() => {
    m.assert('only a command of table 2 waits for an argument', inTable2, { when: pending.neq(Op.NONE) });
  });
});
