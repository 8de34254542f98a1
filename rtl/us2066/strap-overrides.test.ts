import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { StrapOverrides } from './strap-overrides.ts';

test('the pins decide, until a command overrides them', () => {
  const straps = testbench(StrapOverrides, { shlc: 1, shls: 0, opr_pins: 0b11, rom_pins: 0b11 });
  expect(straps.outputs).toMatchObject({ BDC: 1, BDS: 0, OPR: 0b11 });
  expect(straps.step({ op: 'SCAN_DIRECTION', data: 0x05 }).outputs).toMatchObject({ BDC: 0, BDS: 1, OPR: 0b11 });
  expect(straps.step({ op: 'FUNCTION_SELECTION_B', data: 0b01_10 }).outputs).toEqual({
    BDC: 0,
    BDS: 1,
    ROM: 0b01,
    OPR: 0b10,
  });
});

test('72h chooses the ROM only while its pins are 11 (table 4-5)', () => {
  const straps = testbench(StrapOverrides).step({ op: 'FUNCTION_SELECTION_B', data: 0b01_00 });
  expect([0, 1, 2, 3].map((rom_pins) => straps.set({ rom_pins }).get('ROM'))).toEqual([0, 1, 2, 1]);
});
