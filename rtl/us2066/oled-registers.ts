import { defineModule, output, states } from '../../sim/index.ts';
import { fieldLoader } from '../bus/fields.ts';
import { COMMAND, Op } from './commands.ts';

export const FadeMode = states('fade', ['OFF', 'RESERVED', 'OUT', 'BLINK']);

export const OLED_SETTINGS = {
  set_contrast: output(8),
  /** D5h: DCLK is the oscillator over `divide_ratio + 1`. */
  divide_ratio: output(4),
  /** D9h: the codes for the lengths of phases 1 and 2. */
  phase_1: output(4),
  phase_2: output(4),
  /** DAh A[4]: columns alternate between the two halves of the SEG pins. */
  seg_alternate: output(1),
  /** DAh A[5]: the halves are swapped. */
  seg_swap: output(1),
  fade_mode: output(FadeMode),
  /** A fade step lasts 8 × (`fade_interval` + 1) frames. */
  fade_interval: output(4),
};

/** Settings for the analog parts, which lie outside the netlist. */
export const ANALOG_CONTROLS = {
  /** D5h A[7:4]: the oscillator's frequency. */
  osc_frequency: output(4),
  /** DBh A[6:4]: the level of a COM pin that is not selected. */
  vcomh: output(3),
  external_vsl: output(1),
  /** 71h: the VDD regulator for 5 V I/O. */
  regulator_on: output(1),
  gpio: output(1),
  gpio_oe: output(1),
};

/** The settings of the OLED command set, and Function Selection A (US2066 §7.2.1, §7.3). */
export const OledRegisters = defineModule(
  'oled_registers',
  { ...COMMAND, ...OLED_SETTINGS, ...ANALOG_CONTROLS },
  (m, io) => {
    for (const setting of [io.divide_ratio, io.seg_swap, io.fade_mode, io.fade_interval, io.external_vsl, io.gpio]) {
      m.reg(setting);
    }
    for (const setting of [io.seg_alternate, io.regulator_on, io.gpio_oe]) m.reg(setting, { init: 1 });
    m.reg(io.set_contrast, { init: 0x7f });
    m.reg(io.osc_frequency, { init: 7 });
    m.reg(io.phase_1, { init: 8 });
    m.reg(io.phase_2, { init: 7 });
    m.reg(io.vcomh, { init: 2 });

    const load = fieldLoader(m, io.data, io);
    m.switch(io.op)
      .case(Op.FUNCTION_SELECTION_A, () => m.next(io.regulator_on, io.data.any()))
      .case(Op.CONTRAST, load({ set_contrast: [7, 0] }))
      .case(Op.DISPLAY_CLOCK, load({ osc_frequency: [7, 4], divide_ratio: [3, 0] }))
      .case(Op.PHASE_LENGTH, load({ phase_2: [7, 4], phase_1: [3, 0] }))
      .case(Op.SEG_PINS, load({ seg_swap: 5, seg_alternate: 4 }))
      .case(Op.VCOMH_LEVEL, load({ vcomh: [6, 4] }))
      .case(Op.FUNCTION_SELECTION_C, load({ external_vsl: 7, gpio_oe: 1, gpio: 0 }))
      .case(Op.FADE, load({ fade_mode: [5, 4], fade_interval: [3, 0] }));
  },
);
