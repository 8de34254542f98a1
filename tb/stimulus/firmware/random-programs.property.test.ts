import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { wireArduino } from './arduino-pins.ts';
import { MCUS } from './mcus/mcus.ts';
import { runFirmware } from './run-firmware.ts';

const RUNS = { seed: 7, numRuns: process.env.DEEP ? 2000 : 12 };
const FOR_NS = 1e6;
const [SEI, SLEEP] = [0x9478, 0x9588];

/** `ldi r16, value; sts register, r16`, since random opcodes seldom reach a peripheral. */
const store = fc
  .tuple(fc.integer({ min: 0x20, max: 0x136 }), fc.nat(0xff))
  .map(([register, value]) => [0xe000 | ((value & 0xf0) << 4) | (value & 0x0f), 0x9300, register]);
const instruction = fc.oneof(
  { weight: 12, arbitrary: store },
  fc.tuple(fc.nat(0xffff)),
  fc.constantFrom([SEI], [SLEEP]),
);

test.each(Object.values(MCUS))('any program for the $label runs for its time and no longer', (mcu) => {
  const ends = fc.property(fc.array(instruction, { minLength: 100, maxLength: 300 }), (code) => {
    const flash = new Uint16Array(mcu.flashBytes / 2).fill(0xffff);
    flash.set(code.flat());
    const bench = createBench({ module: 'nhd-0420cw', bus: 'spi' });
    const program = { mcu, flash, eeprom: new Uint8Array(mcu.eepromBytes) };
    Array.from(runFirmware(bench, { program, wiring: wireArduino(mcu, 'spi'), forNs: FOR_NS }));
    expect(bench.timeNs).toBe(FOR_NS);
  });
  fc.assert(ends, RUNS);
});
