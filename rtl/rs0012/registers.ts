import { decimal, defineModule, output } from '../../sim/index.ts';
import { fieldLoader } from '../bus/fields.ts';
import { INSTRUCTION, Op } from '../winstar/instructions.ts';

export const SETTINGS = {
  /** 1: the scan runs from COM16. */
  CMS: output(1),
  /** 1: column 0 is on SEG1. */
  SHL: output(1),
  /** The ratios of the two converters' clocks. */
  DC: output(7),
  PCYC: output(8),
  /** The power blocks. */
  bvr_on: output(1),
  dvr_on: output(1),
  DC2: output(1),
  DC1: output(1),
  /** The RAM row at the top, and the grouping of the COM pins, in graphic mode. */
  LAD: output(4),
  GT: output(4),
  /** The codes of the brightness and pre-charge resistors. */
  BVR: output(4),
  DVR: output(2),
  /** 0: smart pre-charge. */
  SPB: output(1),
  FROFT: output(7),
};

/** Settings for parts that lie outside the netlist. */
export const ANALOG_CONTROLS = {
  /** OSCON: the internal oscillator runs. */
  osc_on: output(1),
  /** RTN: 8 is nominal, and lower is faster. */
  osc_trim: output(4),
  /** FTD, the RAM's speed, and ENG are only stored. */
  ftd: output(2),
  eng: output(1),
};

/** The settings that the RS0012 adds to the core's: command table 2, and two instructions of table 1. */
export const Registers = defineModule('registers', { ...INSTRUCTION, ...SETTINGS, ...ANALOG_CONTROLS }, (m, io) => {
  for (const setting of [io.CMS, io.bvr_on, io.dvr_on, io.DC2, io.DC1, io.LAD, io.GT, io.BVR, io.DVR, io.SPB, io.eng]) {
    m.reg(setting);
  }
  for (const setting of [io.SHL, io.osc_on, io.ftd]) m.reg(setting, { init: 1 });
  m.reg(io.DC, { init: 10 });
  m.reg(io.PCYC, { init: decimal(23) });
  m.reg(io.osc_trim, { init: 8 });
  m.reg(io.FROFT, { init: 27 });

  const load = fieldLoader(m, io.data, io);
  m.switch(io.op)
    .case(Op.OSCILLATOR, load({ osc_on: 2 }))
    .case(Op.SCAN_DIRECTION, load({ CMS: 3, SHL: 2 }))
    .case(Op.POWER_CLOCK_1, load({ DC: [6, 0] }))
    .case(Op.POWER_CLOCK_2, load({ PCYC: [7, 0] }))
    .case(Op.RAM_ACCESS_CONTROL, load({ ftd: [1, 0] }))
    .case(Op.ENGINEERING_MODE, load({ eng: 0 }))
    .case(Op.POWER_BLOCKS, load({ bvr_on: 3, dvr_on: 2, DC2: 1, DC1: 0 }))
    .case(Op.VERTICAL_SCROLL, load({ LAD: [3, 0] }))
    .case(Op.GRAPHIC_DUTY, load({ GT: [3, 0] }))
    .case(Op.FREQUENCY, load({ osc_trim: [3, 0] }))
    .case(Op.BVR_ADJUST, load({ BVR: [3, 0] }))
    .case(Op.DVR_ADJUST, load({ DVR: [1, 0] }))
    .case(Op.SMART_PRECHARGE, load({ SPB: 0 }))
    .case(Op.FRAME_RATE, load({ FROFT: [6, 0] }));
});
