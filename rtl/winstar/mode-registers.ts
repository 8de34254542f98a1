import { defineModule, output } from '../../sim/index.ts';
import { ever } from '../rule-helpers.ts';
import { INSTRUCTION, Op } from './instructions.ts';

export const MODES = {
  /** I/D: the address counts up. It starts at 0. */
  ID: output(1),
  /** A write shifts the display. */
  S: output(1),
  /** Display, cursor and blink on. */
  D: output(1),
  C: output(1),
  B: output(1),
  /** G/C: graphic mode. */
  GC: output(1),
  /** The parallel bus is 8 bits wide. */
  DL: output(1),
  /** Two lines. */
  N: output(1),
  /** 5 × 10 dots, if there is one line. */
  F: output(1),
  /** The font table. */
  FT: output(2),
};

/** The settings that both chips have (OLED-0010, "Instruction description"). */
export const ModeRegisters = defineModule('mode_registers', { ...INSTRUCTION, ...MODES }, (m, io) => {
  const { data } = io;
  for (const setting of [io.ID, io.S, io.D, io.C, io.B, io.GC, io.N, io.F, io.FT]) m.reg(setting);
  m.reg(io.DL, { init: 1 });

  m.switch(io.op)
    .case(Op.ENTRY_MODE, () => m.unpack(data, [io.ID, io.S]))
    .case(Op.DISPLAY_CONTROL, () => m.unpack(data, [io.D, io.C, io.B]))
    .case(Op.GRAPHIC_MODE, () => m.next(io.GC, data.bit(3)))
    .case(Op.FUNCTION_SET, () => {
      m.unpack(data.bits(4, 2), [io.DL, io.N, io.F]);
      m.next(io.FT, data.bits(1, 0));
    });

  m.rules(() => {
    const isSet = ever(m, 'controlled', io.op.eq(Op.DISPLAY_CONTROL));
    m.assert('display, cursor and blink are off until Display Control', io.D.or(io.C, io.B).not(), {
      when: isSet.not(),
    });
  });
});
