import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { CommandDecoder } from './command-decoder.ts';

const decode = (decoder, ...bytes) => decoder.levels('op', () => bytes.map((data) => decoder.step({ write: 1, data })));

test('the same bytes in command tables 1 and 2', () => {
  const meanings = [
    [0x01, 'CLEAR_DISPLAY', 'UNDEFINED'],
    [0x15, 'OSCILLATOR', 'UNDEFINED'],
    [0x1b, 'GRAPHIC_MODE', 'UNDEFINED'],
    [0x1e, 'SCAN_DIRECTION', 'ENGINEERING_MODE'],
    [0x1f, 'UNDEFINED', 'ENGINEERING_MODE'],
    [0x2d, 'FUNCTION_SET', 'POWER_BLOCKS'],
    [0x38, 'FUNCTION_SET', 'VERTICAL_SCROLL'],
    [0x47, 'CGRAM_ADDRESS', 'GRAPHIC_DUTY'],
    [0x58, 'CGRAM_ADDRESS', 'FREQUENCY'],
    [0x6f, 'CGRAM_ADDRESS', 'BVR_ADJUST'],
    [0x73, 'CGRAM_ADDRESS', 'DVR_ADJUST'],
    [0x74, 'CGRAM_ADDRESS', 'UNDEFINED'],
    [0x77, 'CGRAM_ADDRESS', 'SMART_PRECHARGE'],
    [0x9b, 'DDRAM_ADDRESS', 'FRAME_RATE'],
  ];
  const decoder = testbench(CommandDecoder);
  for (const [byte, first, second] of meanings) {
    expect(decode(decoder, byte, 0x03, byte, 0x00)).toEqual([first, 'ENTER_TABLE_2', second, 'EXIT_TABLE_2']);
  }
});

test.each([
  ['POWER_CLOCK_1', 0x08],
  ['POWER_CLOCK_2', 0x09],
  ['RAM_ACCESS_CONTROL', 0x0c],
])('00h as the argument of %s does not leave table 2', (op, byte) => {
  expect(decode(testbench(CommandDecoder), 0x03, byte, 0x00, 0x00).slice(1)).toEqual([
    'AWAIT_ARGUMENT',
    op,
    'EXIT_TABLE_2',
  ]);
});
