import { input, states, type Value } from '../../sim/index.ts';

/** What a transfer means. A two-byte command is `AWAIT_ARGUMENT`, and takes its own name when the argument comes. */
export const Op = states('op', [
  'NONE',
  'NO_OPERATION',
  'UNDEFINED',
  'IGNORED_DATA',
  'AWAIT_ARGUMENT',
  'READ_STATUS',
  'READ_RAM',
  'WRITE_RAM',
  'CLEAR_DISPLAY',
  'RETURN_HOME',
  'ENTRY_MODE',
  'SCAN_DIRECTION',
  'DISPLAY_CONTROL',
  'EXTENDED_FUNCTION_SET',
  'CURSOR_SHIFT',
  'DISPLAY_SHIFT',
  'DOUBLE_HEIGHT',
  'SHIFT_OR_SCROLL_ENABLE',
  'FUNCTION_SET',
  'FUNCTION_SET_RE',
  'CGRAM_ADDRESS',
  'DDRAM_ADDRESS',
  'SCROLL_QUANTITY',
  'FUNCTION_SELECTION_A',
  'FUNCTION_SELECTION_B',
  'OLED_CHARACTERIZATION',
  'CONTRAST',
  'DISPLAY_CLOCK',
  'PHASE_LENGTH',
  'SEG_PINS',
  'VCOMH_LEVEL',
  'FUNCTION_SELECTION_C',
  'FADE',
]);

/** What the blocks on the host clock take from the decoder. It is valid as that clock rises. */
export const COMMAND = { op: input(Op), data: input(8) };

/** The field that more than one block reads: R/L of a shift. */
export const BIT = { RL: 2 };

/** Tables 6-1 to 6-3. A pattern is SD, RE and IS, then the byte; letters stand for fields. */
export const COMMAND_SET: [string, Value][] = [
  ['??? 0000_0000', Op.NO_OPERATION],
  ['0?? 0000_0001', Op.CLEAR_DISPLAY],
  ['00? 0000_001?', Op.RETURN_HOME],
  ['00? 0000_01IS', Op.ENTRY_MODE],
  ['01? 0000_01CS', Op.SCAN_DIRECTION],
  ['00? 0000_1DCB', Op.DISPLAY_CONTROL],
  ['01? 0000_1FBN', Op.EXTENDED_FUNCTION_SET],
  ['000 0001_0R??', Op.CURSOR_SHIFT],
  ['000 0001_1R??', Op.DISPLAY_SHIFT],
  ['010 0001_UU?H', Op.DOUBLE_HEIGHT],
  ['011 0001_LLLL', Op.SHIFT_OR_SCROLL_ENABLE],
  ['0?? 001?_NH0I', Op.FUNCTION_SET],
  ['0?? 001?_NB1R', Op.FUNCTION_SET_RE],
  ['000 01AA_AAAA', Op.CGRAM_ADDRESS],
  ['00? 1AAA_AAAA', Op.DDRAM_ADDRESS],
  ['01? 1?QQ_QQQQ', Op.SCROLL_QUANTITY],

  ['01? 0111_0001', Op.FUNCTION_SELECTION_A],
  ['01? 0111_0010', Op.FUNCTION_SELECTION_B],
  ['?1? 0111_100S', Op.OLED_CHARACTERIZATION],

  ['1?? 1000_0001', Op.CONTRAST],
  ['1?? 1101_0101', Op.DISPLAY_CLOCK],
  ['1?? 1101_1001', Op.PHASE_LENGTH],
  ['1?? 1101_1010', Op.SEG_PINS],
  ['1?? 1101_1011', Op.VCOMH_LEVEL],
  ['1?? 1101_1100', Op.FUNCTION_SELECTION_C],
  ['1?? 0010_0011', Op.FADE],
  // Not in the tables, but decoded by the parts, with no effect.
  ['1?? 1101_1111', Op.NO_OPERATION],
];

/** The argument is a data byte in the extended set, and a command byte in the OLED set. */
export const TAKES_ARGUMENT = [
  Op.FUNCTION_SELECTION_A,
  Op.FUNCTION_SELECTION_B,
  Op.CONTRAST,
  Op.DISPLAY_CLOCK,
  Op.PHASE_LENGTH,
  Op.SEG_PINS,
  Op.VCOMH_LEVEL,
  Op.FUNCTION_SELECTION_C,
  Op.FADE,
] as const;
