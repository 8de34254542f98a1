import { input, states, type Value } from '../../sim/index.ts';

/** What a transfer means to the OLED-0010 or the RS0012. A two-byte command takes its name when the argument comes. */
export const Op = states('op', [
  'NONE',
  'NO_OPERATION',
  'UNDEFINED',
  'AWAIT_ARGUMENT',
  'READ_STATUS',
  'READ_RAM',
  'WRITE_RAM',
  'CLEAR_DISPLAY',
  'RETURN_HOME',
  'ENTRY_MODE',
  'DISPLAY_CONTROL',
  'CURSOR_SHIFT',
  'DISPLAY_SHIFT',
  'GRAPHIC_MODE',
  'FUNCTION_SET',
  'CGRAM_ADDRESS',
  'DDRAM_ADDRESS',
  // The RS0012's alone.
  'OSCILLATOR',
  'SCAN_DIRECTION',
  'ENTER_TABLE_2',
  'EXIT_TABLE_2',
  'POWER_CLOCK_1',
  'POWER_CLOCK_2',
  'RAM_ACCESS_CONTROL',
  'ENGINEERING_MODE',
  'POWER_BLOCKS',
  'VERTICAL_SCROLL',
  'GRAPHIC_DUTY',
  'FREQUENCY',
  'BVR_ADJUST',
  'DVR_ADJUST',
  'SMART_PRECHARGE',
  'FRAME_RATE',
]);

/** What the blocks on the host clock take from the decoder. It is valid as that clock rises. */
export const INSTRUCTION = { op: input(Op), data: input(8) };

/** The fields that more than one block reads: R/L of a shift, G/C of Graphic Mode, and N of Function Set. */
export const BIT = { RL: 2, GC: 3, N: 3 };

/** The instructions that both chips decode alike. Letters stand for fields. */
export const COMMON_INSTRUCTIONS: [string, Value][] = [
  ['0000_0000', Op.NO_OPERATION],
  ['0000_0001', Op.CLEAR_DISPLAY],
  ['0000_0010', Op.RETURN_HOME],
  ['0000_01IS', Op.ENTRY_MODE],
  ['0000_1DCB', Op.DISPLAY_CONTROL],
  ['0001_0R00', Op.CURSOR_SHIFT],
  ['0001_1R00', Op.DISPLAY_SHIFT],
  ['001L_NFTT', Op.FUNCTION_SET],
  ['01AA_AAAA', Op.CGRAM_ADDRESS],
  ['1AAA_AAAA', Op.DDRAM_ADDRESS],
];
