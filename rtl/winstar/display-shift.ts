import { defineModule, inputsFor, mux, output } from '../../sim/index.ts';
import { POINTER } from './address-counter.ts';
import { BIT, INSTRUCTION, Op } from './instructions.ts';
import { MODES } from './mode-registers.ts';

/** Counts how far the text is shifted left, by command or after a write. Graphic mode does not shift. */
export const DisplayShift = defineModule(
  'display_shift',
  { ...INSTRUCTION, ...inputsFor(MODES, 'ID', 'S', 'GC'), ...inputsFor(POINTER, 'in_cgram'), shift: output(7) },
  (m, io) => {
    const shift = m.reg(io.shift);
    const byCommand = m.wire('by_command', io.op.eq(Op.DISPLAY_SHIFT));
    const byWrite = m.wire('by_write', io.op.eq(Op.WRITE_RAM).and(io.S, io.in_cgram.not()));
    const leftwards = m.wire('leftwards', mux(byCommand, io.data.bit(BIT.RL).not(), io.ID));
    m.when(io.op.eq(Op.RETURN_HOME), () => m.next(shift, 0)).elseWhen(byCommand.or(byWrite).and(io.GC.not()), () => {
      m.next(shift, mux(leftwards, shift.add(1), shift.sub(1)));
    });
  },
);
