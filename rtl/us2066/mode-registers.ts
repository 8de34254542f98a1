import { binary, concat, defineModule, output } from '../../sim/index.ts';
import { fieldLoader } from '../bus/fields.ts';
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
  const N = m.reg('N', 1);
  const NW = m.reg('NW', 1, { init: 1 });
  m.assign(io.line_mode, concat(NW, N));
  for (const setting of [io.S, io.D, io.C, io.B, io.FW, io.BW, io.DH, io.BE, io.REV, io.DHP, io.SQ]) m.reg(setting);
  m.reg(io.ID, { init: 1 });
  m.reg(io.UD, { init: binary(0b11) });
  m.reg(io.DS, { init: binary(0b1111) });
  m.reg(io.HS, { init: binary(0b1111) });

  const load = fieldLoader(m, io.data, { ...io, N, NW });
  m.switch(io.op)
    .case(Op.CLEAR_DISPLAY, () => m.next(io.ID, 1))
    .case(Op.ENTRY_MODE, load({ ID: 1, S: 0 }))
    .case(Op.DISPLAY_CONTROL, load({ D: 2, C: 1, B: 0 }))
    .case(Op.EXTENDED_FUNCTION_SET, load({ FW: 2, BW: 1, NW: 0 }))
    .case(Op.FUNCTION_SET, load({ N: 3, DH: 2 }))
    .case(Op.FUNCTION_SET_RE, load({ N: 3, BE: 2, REV: 0 }))
    .case(Op.DOUBLE_HEIGHT, load({ UD: [3, 2], DHP: 0 }))
    .case(Op.SHIFT_OR_SCROLL_ENABLE, () => m.when(io.DHP, load({ DS: [3, 0] })).otherwise(load({ HS: [3, 0] })))
    .case(Op.SCROLL_QUANTITY, load({ SQ: [5, 0] }));

  m.rules(() => {
    const isSet = ever(m, 'controlled', io.op.eq(Op.DISPLAY_CONTROL));
    m.assert('display, cursor and blink are off until Display Control', io.D.or(io.C, io.B).not(), {
      when: isSet.not(),
    });
  });
});
