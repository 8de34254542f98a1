import { binary, concat, defineModule, output } from '../../sim/index.ts';
import { ever } from '../rule-helpers.ts';
import { COMMAND, Op } from './commands.ts';
import { LineMode } from './lines.ts';

export const MODES = {
  /** I/D: the address counts up. */
  ID: output(1),
  /** A write shifts the display. */
  S: output(1),
  /** Display, cursor and blink on. */
  D: output(1),
  C: output(1),
  B: output(1),
  /** Six dots a character. */
  FW: output(1),
  /** B/W: the cursor inverts its cell. */
  BW: output(1),
  /** NW and N together. */
  line_mode: output(LineMode),
  /** Double height, in the layout `UD`. */
  DH: output(1),
  UD: output(2),
  /** CGRAM characters may blink. */
  BE: output(1),
  /** Reverse video. */
  REV: output(1),
  /** DH': display shift per line, in place of dot scroll. */
  DHP: output(1),
  /** The lines that shift, and the lines that scroll; line 1 is bit 0. */
  DS: output(4),
  HS: output(4),
  /** The scroll quantity, in dots. */
  SQ: output(6),
};

/** The settings of the fundamental command set (US2066 §7.1). */
export const ModeRegisters = defineModule('mode_registers', { ...COMMAND, ...MODES }, (m, io) => {
  const { data } = io;
  const N = m.reg('N', 1);
  const NW = m.reg('NW', 1, { init: 1 });
  m.assign(io.line_mode, concat(NW, N));
  for (const setting of [io.S, io.D, io.C, io.B, io.FW, io.BW, io.DH, io.BE, io.REV, io.DHP, io.SQ]) m.reg(setting);
  m.reg(io.ID, { init: 1 });
  m.reg(io.UD, { init: binary(0b11) });
  m.reg(io.DS, { init: binary(0b1111) });
  m.reg(io.HS, { init: binary(0b1111) });

  m.switch(io.op)
    .case(Op.CLEAR_DISPLAY, () => m.next(io.ID, 1))
    .case(Op.ENTRY_MODE, () => m.unpack(data, [io.ID, io.S]))
    .case(Op.DISPLAY_CONTROL, () => m.unpack(data, [io.D, io.C, io.B]))
    .case(Op.EXTENDED_FUNCTION_SET, () => m.unpack(data, [io.FW, io.BW, NW]))
    .case(Op.FUNCTION_SET, () => m.unpack(data, [N, io.DH, undefined, undefined]))
    .case(Op.FUNCTION_SET_RE, () => m.unpack(data, [N, io.BE, undefined, io.REV]))
    .case(Op.DOUBLE_HEIGHT, () => {
      m.next(io.UD, data.bits(3, 2));
      m.next(io.DHP, data.bit(0));
    })
    .case(Op.SHIFT_OR_SCROLL_ENABLE, () => {
      m.when(io.DHP, () => m.next(io.DS, data.bits(3, 0))).otherwise(() => m.next(io.HS, data.bits(3, 0)));
    })
    .case(Op.SCROLL_QUANTITY, () => m.next(io.SQ, data.bits(5, 0)));

  m.rules(() => {
    const isSet = ever(m, 'controlled', io.op.eq(Op.DISPLAY_CONTROL));
    m.assert('display, cursor and blink are off until Display Control', io.D.or(io.C, io.B).not(), {
      when: isSet.not(),
    });
  });
});
