import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { OledRegisters } from './oled-registers.ts';

const AT_RESET = {
  set_contrast: 0x7f,
  divide_ratio: 0,
  osc_frequency: 7,
  phase_1: 8,
  phase_2: 7,
  seg_alternate: 1,
  seg_swap: 0,
  vcomh: 2,
  external_vsl: 0,
  gpio_oe: 1,
  gpio: 0,
  fade_mode: 'OFF',
  fade_interval: 0,
  regulator_on: 1,
};

test.each([
  ['NONE', 0xff, {}],
  ['FUNCTION_SELECTION_A', 0x00, { regulator_on: 0 }],
  ['FUNCTION_SELECTION_A', 0x5c, {}],
  ['CONTRAST', 0xa5, { set_contrast: 0xa5 }],
  ['DISPLAY_CLOCK', 0xc3, { osc_frequency: 12, divide_ratio: 3 }],
  ['PHASE_LENGTH', 0xf1, { phase_2: 15, phase_1: 1 }],
  ['SEG_PINS', 0x20, { seg_swap: 1, seg_alternate: 0 }],
  ['VCOMH_LEVEL', 0x40, { vcomh: 4 }],
  ['FUNCTION_SELECTION_C', 0x80, { external_vsl: 1, gpio_oe: 0 }],
  ['FUNCTION_SELECTION_C', 0x03, { gpio: 1 }],
  ['FADE', 0x25, { fade_mode: 'OUT', fade_interval: 5 }],
  ['FADE', 0x30, { fade_mode: 'BLINK' }],
])('%s %i changes its own fields of the reset state (tables 6-2 and 6-3)', (op, data, fields) => {
  expect(testbench(OledRegisters).step({ op, data }).outputs).toEqual({ ...AT_RESET, ...fields });
});
