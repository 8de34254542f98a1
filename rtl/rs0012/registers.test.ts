import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { Registers } from './registers.ts';

const AT_RESET = {
  CMS: 0,
  SHL: 1,
  osc_on: 1,
  osc_trim: 8,
  DC: 10,
  PCYC: 23,
  bvr_on: 0,
  dvr_on: 0,
  DC2: 0,
  DC1: 0,
  LAD: 0,
  GT: 0,
  BVR: 0,
  DVR: 0,
  SPB: 0,
  FROFT: 27,
  ftd: 1,
  eng: 0,
};

test.each([
  ['NONE', 0xff, {}],
  ['OSCILLATOR', 0x11, { osc_on: 0 }],
  ['SCAN_DIRECTION', 0x1a, { CMS: 1, SHL: 0 }],
  ['POWER_CLOCK_1', 0x7f, { DC: 127 }],
  ['POWER_CLOCK_2', 0xff, { PCYC: 255 }],
  ['RAM_ACCESS_CONTROL', 0x00, { ftd: 0 }],
  ['ENGINEERING_MODE', 0x1f, { eng: 1 }],
  ['POWER_BLOCKS', 0x29, { bvr_on: 1, DC1: 1 }],
  ['POWER_BLOCKS', 0x26, { dvr_on: 1, DC2: 1 }],
  ['VERTICAL_SCROLL', 0x3b, { LAD: 11 }],
  ['GRAPHIC_DUTY', 0x49, { GT: 9 }],
  ['FREQUENCY', 0x53, { osc_trim: 3 }],
  ['BVR_ADJUST', 0x6d, { BVR: 13 }],
  ['DVR_ADJUST', 0x72, { DVR: 2 }],
  ['SMART_PRECHARGE', 0x77, { SPB: 1 }],
  ['FRAME_RATE', 0xc1, { FROFT: 65 }],
])('%s %i changes its own fields of the reset state', (op, data, fields) => {
  expect(testbench(Registers).step({ op, data }).outputs).toEqual({ ...AT_RESET, ...fields });
});
