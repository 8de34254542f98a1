import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { ModeRegisters } from './mode-registers.ts';

const AT_RESET = {
  ID: 1,
  S: 0,
  D: 0,
  C: 0,
  B: 0,
  FW: 0,
  BW: 0,
  line_mode: 'THREE',
  DH: 0,
  UD: 0b11,
  BE: 0,
  REV: 0,
  DHP: 0,
  DS: 0b1111,
  HS: 0b1111,
  SQ: 0,
};

test.each([
  ['NONE', 0xff, {}],
  ['ENTRY_MODE', 0x05, { ID: 0, S: 1 }],
  ['DISPLAY_CONTROL', 0x0c, { D: 1 }],
  ['DISPLAY_CONTROL', 0x09, { B: 1 }],
  ['EXTENDED_FUNCTION_SET', 0x0c, { FW: 1, line_mode: 'ONE' }],
  ['EXTENDED_FUNCTION_SET', 0x0b, { BW: 1 }],
  ['FUNCTION_SET', 0x29, { line_mode: 'FOUR' }],
  ['FUNCTION_SET', 0x24, { DH: 1 }],
  ['FUNCTION_SET_RE', 0x2b, { line_mode: 'FOUR', REV: 1 }],
  ['FUNCTION_SET_RE', 0x26, { BE: 1 }],
  ['DOUBLE_HEIGHT', 0x15, { UD: 0b01, DHP: 1 }],
  ['SHIFT_OR_SCROLL_ENABLE', 0x15, { HS: 0b0101 }],
  ['SCROLL_QUANTITY', 0xea, { SQ: 0x2a }],
])('%s %i changes its own fields of the reset state (table 6-1)', (op, data, fields) => {
  expect(testbench(ModeRegisters).step({ op, data }).outputs).toEqual({ ...AT_RESET, ...fields });
});

test('with shift per line chosen, 1xh loads DS in place of HS', () => {
  const modes = testbench(ModeRegisters).step({ op: 'DOUBLE_HEIGHT', data: 0x1d });
  expect(modes.step({ op: 'SHIFT_OR_SCROLL_ENABLE', data: 0x12 }).outputs).toMatchObject({ DS: 0b0010, HS: 0b1111 });
});

test('Clear sets I/D, and keeps S and the scroll quantity', () => {
  const modes = testbench(ModeRegisters)
    .step({ op: 'ENTRY_MODE', data: 0x05 })
    .step({ op: 'SCROLL_QUANTITY', data: 0x83 });
  expect(modes.step({ op: 'CLEAR_DISPLAY' }).outputs).toMatchObject({ ID: 1, S: 1, SQ: 3 });
});
