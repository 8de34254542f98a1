import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { CommandDecoder } from './command-decoder.ts';

const DATA = 0x100;

/** The meaning of each byte, as it is written. */
const decode = (decoder, ...bytes) =>
  decoder.levels('op', () => bytes.map((byte) => decoder.step({ write: 1, rs: byte >> 8, data: byte & 0xff })));

test.each([
  [
    'IS=0 RE=0',
    [],
    ['RETURN_HOME', 'ENTRY_MODE', 'DISPLAY_CONTROL', 'DISPLAY_SHIFT', 'CGRAM_ADDRESS', 'DDRAM_ADDRESS'],
  ],
  ['IS=1 RE=0', [0x29], ['RETURN_HOME', 'ENTRY_MODE', 'DISPLAY_CONTROL', 'UNDEFINED', 'UNDEFINED', 'DDRAM_ADDRESS']],
  [
    'IS=0 RE=1',
    [0x2a],
    ['UNDEFINED', 'SCAN_DIRECTION', 'EXTENDED_FUNCTION_SET', 'DOUBLE_HEIGHT', 'UNDEFINED', 'SCROLL_QUANTITY'],
  ],
  [
    'IS=1 RE=1',
    [0x29, 0x2a],
    ['UNDEFINED', 'SCAN_DIRECTION', 'EXTENDED_FUNCTION_SET', 'SHIFT_OR_SCROLL_ENABLE', 'UNDEFINED', 'SCROLL_QUANTITY'],
  ],
  ['SD=1', [0x2a, 0x79], Array(6).fill('UNDEFINED')],
])('the same bytes under %s (table 6-1)', (_, setUp, meanings) => {
  const decoder = testbench(CommandDecoder);
  decode(decoder, ...setUp);
  expect(decode(decoder, 0x02, 0x06, 0x0c, 0x1c, 0x48, 0x85)).toEqual(meanings);
});

test('2Bh loads REV, not IS', () => {
  expect(decode(testbench(CommandDecoder), 0x2b, 0x1c)).toEqual(['FUNCTION_SET_RE', 'DOUBLE_HEIGHT']);
});

test('71h and 72h take a data byte, and a command in its place is executed', () => {
  const decoder = testbench(CommandDecoder);
  decode(decoder, 0x2a);
  expect(decode(decoder, 0x71, DATA, DATA)).toEqual(['AWAIT_ARGUMENT', 'FUNCTION_SELECTION_A', 'WRITE_RAM']);
  expect(decode(decoder, 0x72, DATA)).toEqual(['AWAIT_ARGUMENT', 'FUNCTION_SELECTION_B']);
  expect(decode(decoder, 0x72, 0x01, DATA)).toEqual(['AWAIT_ARGUMENT', 'CLEAR_DISPLAY', 'WRITE_RAM']);
});

test('the OLED set takes command bytes as arguments, even 78h, and ignores data (table 6-3)', () => {
  const decoder = testbench(CommandDecoder);
  decode(decoder, 0x2a, 0x79);
  const commands = {
    CONTRAST: 0x81,
    DISPLAY_CLOCK: 0xd5,
    PHASE_LENGTH: 0xd9,
    SEG_PINS: 0xda,
    VCOMH_LEVEL: 0xdb,
    FUNCTION_SELECTION_C: 0xdc,
    FADE: 0x23,
  };
  for (const [op, byte] of Object.entries(commands)) {
    expect(decode(decoder, byte, DATA, 0x78)).toEqual(['AWAIT_ARGUMENT', 'IGNORED_DATA', op]);
  }
  expect(decode(decoder, 0xdf, 0x01, 0x78, 0x01)).toEqual([
    'NO_OPERATION',
    'UNDEFINED',
    'OLED_CHARACTERIZATION',
    'CLEAR_DISPLAY',
  ]);
});
