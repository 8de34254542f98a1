import { concat, defineModule, input, mux, output } from '../../sim/index.ts';
import { COMMAND, Op } from './commands.ts';

export const STRAPPED = {
  /** 1: row 0 is on COM0. */
  BDC: output(1),
  /** 1: column 0 is on SEG0. */
  BDS: output(1),
  /** ROM A, B or C; 3 acts as C. */
  ROM: output(2),
  /** How many codes show CGRAM (table 4-6). */
  OPR: output(2),
};

/** The settings that pins give after reset, until a command overrides them (US2066 §7.1.3, §7.2.2). */
export const StrapOverrides = defineModule(
  'strap_overrides',
  { ...COMMAND, shlc: input(1), shls: input(1), rom_pins: input(2), opr_pins: input(2), ...STRAPPED },
  (m, io) => {
    const directionSent = m.reg('direction_sent', 1);
    const sentDirection = m.reg('sent_direction', 2);
    const oprSent = m.reg('opr_sent', 1);
    const sentOpr = m.reg('sent_opr', 2);
    const sentRom = m.reg('sent_rom', 2, { init: 2 });

    m.switch(io.op)
      .case(Op.SCAN_DIRECTION, () => {
        m.next(directionSent, 1);
        m.next(sentDirection, io.data.bits(1, 0));
      })
      .case(Op.FUNCTION_SELECTION_B, () => {
        m.next(oprSent, 1);
        m.next(sentOpr, io.data.bits(1, 0));
        m.next(sentRom, io.data.bits(3, 2));
      });

    const direction = m.wire('direction', mux(directionSent, sentDirection, concat(io.shlc, io.shls)));
    m.assign(io.BDC, direction.bit(1));
    m.assign(io.BDS, direction.bit(0));
    m.assign(io.OPR, mux(oprSent, sentOpr, io.opr_pins));
    m.assign(io.ROM, mux(io.rom_pins.all(), sentRom, io.rom_pins));
  },
);
