import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../input/input-error.ts';
import { runScript } from './run-script.ts';

const GOOD = [
  ...['module so1602a', 'module rs0012-16x2', 'bus spi', 'bus 6800-4', 'clock 100kHz', 'address 3D', 'pace off'],
  ...['cmd 2A 0x0C', 'data 41h', 'text "é\\x00"', 'wait 1,5 ms', 'poll', 'read data 2', 'nibble 3', 'i2c 3C 80 01'],
  ...['spi F8', 'bits 0101', 'reset', 'power vdd off', 'repeat 2\npoll\nend', 'repeat 3', 'end', '# note'],
  ...['expect row 1 "é"', 'expect dots 0 0 "#."', 'expect read 00', 'expect warning bus-timing'],
];

const damaged = fc
  .tuple(fc.constantFrom(...GOOD), fc.nat(24), fc.nat(3), fc.string({ unit: 'binary', maxLength: 2 }))
  .map(([line, at, lost, added]) => line.slice(0, at) + added + line.slice(at + lost));
const line = fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...GOOD) }, { weight: 1, arbitrary: damaged });

test('any script gives a result, or an error that names its line and cannot steer a terminal', () => {
  const outcomes = { ran: 0, refused: 0 };
  const property = fc.property(fc.array(line, { maxLength: 5 }), (lines) => {
    try {
      expect(runScript(lines.join('\n'), { file: 'a.oled', maxTimeNs: 1e9 }).formatVersion).toBe(1);
      outcomes.ran++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).toMatch(/^a\.oled:\d+: \P{Cc}+$/u);
      outcomes.refused++;
    }
  });
  fc.assert(property, { seed: 1, numRuns: process.env.DEEP ? 20_000 : 200 });
  expect(Math.min(outcomes.ran, outcomes.refused)).toBeGreaterThan(30);
});
