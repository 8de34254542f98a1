import { expect, test } from 'vitest';
import { runsOf, testbench } from '../../sim/testing/testbench.ts';
import { InstructionDecoder } from './instruction-decoder.ts';

test('every byte has the meaning of the instruction table', () => {
  const decoder = testbench(InstructionDecoder, { write: 1 });
  const meanings = Array.from({ length: 256 }, (_, data) => decoder.set({ data }).get('op'));
  const shifts = ['CURSOR_SHIFT', 'CURSOR_SHIFT', 'DISPLAY_SHIFT', 'DISPLAY_SHIFT'];
  expect(runsOf(meanings)).toEqual([
    ['NO_OPERATION', 1],
    ['CLEAR_DISPLAY', 1],
    ['RETURN_HOME', 2],
    ['ENTRY_MODE', 4],
    ['DISPLAY_CONTROL', 8],
    ...shifts.flatMap((shift) => [
      [shift, 1],
      ['UNDEFINED', 2],
      ['GRAPHIC_MODE', 1],
    ]),
    ['FUNCTION_SET', 32],
    ['CGRAM_ADDRESS', 64],
    ['DDRAM_ADDRESS', 128],
  ]);
});

test('RS and R/WB give the other three uses of the bus', () => {
  const decoder = testbench(InstructionDecoder);
  const uses = [{ rs: 1 }, { write: 1 }, { write: 0, read: 1 }, { rs: 0 }];
  expect(uses.map((use) => decoder.set(use).get('op'))).toEqual(['NONE', 'WRITE_RAM', 'READ_RAM', 'READ_STATUS']);
});

test('PWR starts at 1, and only the mode instruction changes it', () => {
  const decoder = testbench(InstructionDecoder, { write: 1 });
  expect([0x10, 0x13, 0x14, 0x1f].map((data) => decoder.step({ data }).get('PWR'))).toEqual([1, 0, 0, 1]);
});
