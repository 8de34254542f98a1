import { concat, defineModule, input, inputsFor, mux, named, output } from '../../sim/index.ts';
import { BIT, COMMAND, Op } from './commands.ts';
import { DDRAM_CELLS } from './lines.ts';
import { MODES } from './mode-registers.ts';

const LAST_CELL = named('DDRAM_CELLS', DDRAM_CELLS).minus(1);

/** How far each line is shifted left, modulo 80, which every line length divides. */
export const SHIFTS = { shift_1: output(7), shift_2: output(7), shift_3: output(7), shift_4: output(7) };

/** Shifts the lines that DS enables, by command or after a write (US2066 §7.1.3, §7.1.6, §7.1.8). */
export const DisplayShift = defineModule(
  'display_shift',
  { ...COMMAND, ...inputsFor(MODES, 'ID', 'S', 'DS'), in_cgram: input(1), ...SHIFTS },
  (m, io) => {
    const shifts = [io.shift_1, io.shift_2, io.shift_3, io.shift_4].map((shift) => m.reg(shift));
    const byCommand = m.wire('by_command', io.op.eq(Op.DISPLAY_SHIFT));
    const byWrite = m.wire('by_write', io.op.eq(Op.WRITE_RAM).and(io.S, io.in_cgram.not()));
    const leftwards = m.wire('leftwards', mux(byCommand, io.data.bit(BIT.RL).not(), io.ID));

    m.when(io.op.oneOf(Op.CLEAR_DISPLAY, Op.RETURN_HOME), () => {
      for (const shift of shifts) m.next(shift, 0);
    }).elseWhen(byCommand.or(byWrite), () => {
      for (const [line, shift] of shifts.entries()) {
        const left = mux(shift.eq(LAST_CELL), 0, shift.add(1));
        const right = mux(shift.eq(0), LAST_CELL, shift.sub(1));
        m.when(io.DS.bit(line), () => m.next(shift, mux(leftwards, left, right)));
      }
    });

    m.rules(() => {
      const [first, ...others] = shifts.map((shift) => shift.lt(DDRAM_CELLS));
      m.assert('no line is shifted by more than DDRAM holds', first.and(...others), { when: concat(...shifts).any() });
    });
  },
);
