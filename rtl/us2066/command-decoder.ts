import { concat, defineModule, inputsFor, mux, output, table } from '../../sim/index.ts';
import { fieldLoader } from '../bus/fields.ts';
import { TRANSFER } from '../bus/transfer.ts';
import { COMMAND_SET, Op, TAKES_ARGUMENT } from './commands.ts';

/** Gives each transfer its meaning under IS, RE and SD (US2066 §5.2, §6). */
export const CommandDecoder = defineModule('command_decoder', { ...inputsFor(TRANSFER), op: output(Op) }, (m, io) => {
  const IS = m.reg('IS', 1);
  const RE = m.reg('RE', 1);
  const SD = m.reg('SD', 1);
  /** The command that waits for its argument. */
  const pending = m.reg('pending', Op);

  const command = m.wire('command', Op, table(concat(SD, RE, IS, io.data), COMMAND_SET, Op.UNDEFINED));
  const isArgument = m.wire('is_argument', pending.neq(Op.NONE).and(io.rs.neq(SD)));
  const opensPair = m.wire('opens_pair', command.oneOf(...TAKES_ARGUMENT));
  const meaning = table(
    concat(io.write, io.read, io.rs, SD, isArgument),
    [
      ['1? ?? 1', pending],
      ['1? 0? 0', mux(opensPair, Op.AWAIT_ARGUMENT, command)],
      ['1? 10 0', Op.WRITE_RAM],
      ['1? 11 0', Op.IGNORED_DATA],
      ['01 0? ?', Op.READ_STATUS],
      ['01 10 ?', Op.READ_RAM],
      ['01 11 ?', Op.IGNORED_DATA],
    ],
    Op.NONE,
  );
  m.assign(io.op, meaning);

  const load = fieldLoader(m, io.data, { IS, RE, SD });
  /** A command in place of a data argument cancels the wait. */
  m.when(io.write.and(io.op.neq(Op.IGNORED_DATA)), () => {
    m.next(pending, mux(io.op.eq(Op.AWAIT_ARGUMENT), command, Op.NONE));
    m.switch(io.op)
      .case(Op.FUNCTION_SET, load({ RE: 1, IS: 0 }))
      .case(Op.FUNCTION_SET_RE, () => m.next(RE, 1))
      .case(Op.OLED_CHARACTERIZATION, load({ SD: 0 }));
  });

  m.rules(() => {
    m.assert('only a two-byte command waits for an argument', pending.oneOf(...TAKES_ARGUMENT), {
      when: pending.neq(Op.NONE),
    });
  });
});
