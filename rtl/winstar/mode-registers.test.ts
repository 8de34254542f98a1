import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { ModeRegisters } from './mode-registers.ts';

const AT_POWER_ON = { ID: 0, S: 0, D: 0, C: 0, B: 0, GC: 0, DL: 1, N: 0, F: 0, FT: 0 };

test.each([
  ['CLEAR_DISPLAY', 0x01, {}],
  ['ENTRY_MODE', 0x06, { ID: 1 }],
  ['ENTRY_MODE', 0x05, { S: 1 }],
  ['DISPLAY_CONTROL', 0x0c, { D: 1 }],
  ['DISPLAY_CONTROL', 0x0b, { C: 1, B: 1 }],
  ['GRAPHIC_MODE', 0x1b, { GC: 1 }],
  ['FUNCTION_SET', 0x2a, { DL: 0, N: 1, FT: 2 }],
  ['FUNCTION_SET', 0x35, { F: 1, FT: 1 }],
])('%s %i changes its own fields of the power-on state', (op, data, fields) => {
  expect(testbench(ModeRegisters).step({ op, data }).outputs).toEqual({ ...AT_POWER_ON, ...fields });
});
