import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { planHostBoard } from '../host-board/plan.ts';
import { arduinoPins } from './arduino-pins.ts';
import { ATMEGA2560 } from './mcus/atmega2560.ts';
import { mcuNamed } from './mcus/mcus.ts';
import { runFirmware } from './run-firmware.ts';

const RUNS = { seed: 7, numRuns: process.env.DEEP ? 2000 : 12 };
const FOR_NS = 1e6;
const [SEI, SLEEP] = [0x9478, 0x9588];

/** `ldi r16, value; sts register, r16`, since random opcodes seldom reach a peripheral. */
const storing = ([register, value]) => [0xe000 | ((value & 0xf0) << 4) | (value & 0x0f), 0x9300, register];
const store = fc.tuple(fc.integer({ min: 0x20, max: 0x136 }), fc.nat(0xff)).map(storing);
const instruction = fc.oneof(
  { weight: 12, arbitrary: store },
  fc.tuple(fc.nat(0xffff)),
  fc.constantFrom([SEI], [SLEEP]),
);

function expectToEnd(mcu, code) {
  const flash = new Uint16Array(mcu.flashBytes / 2).fill(0xffff);
  flash.set(code.flat());
  const bench = createBench({ module: 'nhd-0420cw', bus: 'spi' });
  const program = { mcu, flash, eeprom: new Uint8Array(mcu.eepromBytes) };
  Array.from(
    runFirmware(bench, {
      program,
      plan: planHostBoard(arduinoPins(mcu), bench.board.connector, { device: [0x68] }),
      forNs: FOR_NS,
    }),
  );
  expect(bench.timeNs).toBe(FOR_NS);
}

test.each(['atmega328p', 'atmega48', 'atmega2560'].map(mcuNamed))(
  'any program for the $name runs for its time and no longer',
  (mcu) => {
    const programs = fc.array(instruction, { minLength: 100, maxLength: 300 });
    fc.assert(
      fc.property(programs, (code) => expectToEnd(mcu, code)),
      RUNS,
    );
  },
);

test('a timer may count edges on the port of its own output', () => {
  const [TCCR3A, TCCR3B, DDRE, PINE] = [0x90, 0x91, 0x2d, 0x2c];
  const pulsesOnEdges = [
    [TCCR3A, 0x22],
    [TCCR3B, 0x1e],
    [DDRE, 0x50],
  ];
  expectToEnd(ATMEGA2560, [...pulsesOnEdges, ...Array(4).fill([PINE, 0x40])].map(storing));
});
