import { defineModule, output } from '../../sim/index.ts';
import { fieldLoader } from '../bus/fields.ts';
import { ever } from '../rule-helpers.ts';
import { BIT, INSTRUCTION, Op } from './instructions.ts';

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
  for (const setting of [io.ID, io.S, io.D, io.C, io.B, io.GC, io.N, io.F, io.FT]) m.reg(setting);
  m.reg(io.DL, { init: 1 });

  const load = fieldLoader(m, io.data, io);
  m.switch(io.op)
    .case(Op.ENTRY_MODE, load({ ID: 1, S: 0 }))
    .case(Op.DISPLAY_CONTROL, load({ D: 2, C: 1, B: 0 }))
    .case(Op.GRAPHIC_MODE, load({ GC: BIT.GC }))
    .case(Op.FUNCTION_SET, load({ DL: 4, N: BIT.N, F: 2, FT: [1, 0] }));

  m.rules(() => {
    const isSet = ever(m, 'controlled', io.op.eq(Op.DISPLAY_CONTROL));
    m.assert('display, cursor and blink are off until Display Control', io.D.or(io.C, io.B).not(), {
      when: isSet.not(),
    });
  });
});
