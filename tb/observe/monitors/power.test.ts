import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { findings, told } from './fixtures.ts';

const DOWN = 'cmd 08; power vcc off; wait 100ms; power vdd off';
const powerOf = (diagnostics) => told(diagnostics.filter(({ code }) => code === 'power-sequence'));

test.each([
  ['us2066-16x4', 'cmd 0C; power vcc off', /display was on.*08h/, 'cmd 0C 08; power vcc off; power vdd off'],
  ['us2066-16x4', 'power vdd off', /while VCC was on/, DOWN],
  ['us2066-16x4', `${DOWN}; power vcc on`, /before VDD/, `${DOWN}; power vdd on; reset; power vcc on; cmd 0C`],
  ['us2066-16x4', `${DOWN}; power vdd on; wait 1ms; power vcc on`, /no reset/, 'cmd 08; power vcc off; power vcc on'],
  ['us2066-16x4', 'power vcc off; cmd 0C', /VCC was off/, 'power vcc off; cmd 08'],
  ['us2066-16x4', `bus spi; ${DOWN}; cmd 0C`, /VDD was off/, `${DOWN}; power vdd on; cmd 08`],
  ['so1602a', 'power vcc off; wait 99999999ns; power vdd off', /wait 100 ms after VCC went off/, DOWN],
  [
    'so1602a',
    'power vcc off; power vcc on; wait 99ms; cmd 0C',
    /wait 100 ms after VCC came on/,
    `${DOWN}; power vdd on; cmd 08 01; power vcc on; wait 100ms; cmd 0C`,
  ],
  ['rs0012-16x2', 'wait 499.99ms; cmd 38', /tSTABLE.*500 ms/, 'wait 500ms; cmd 38'],
  ['rs0012-16x2', 'wait 500ms; power vdd off; power vdd on; cmd 38', /tSTABLE/, 'wait 500ms; reset; cmd 38'],
])('%s: %s', (module, script, message, nearMiss) => {
  expect(powerOf(findings(script, { module }))).toEqual([expect.stringMatching(message)]);
  expect(findings(nearMiss, { module })).toEqual([]);
});

test('t1 and t2 of the US2066 hold to the nanosecond', () => {
  const powerUp = (lowNs, untilVccNs) => {
    const bench = createBench({ module: 'us2066-16x4' })
      .power('vcc', false)
      .power('vdd', false)
      .power('vdd', true)
      .wait('1ms');
    bench.pins({ res: 0 }).wait(lowNs).pins({ res: 1 });
    return told(bench.wait(untilVccNs - lowNs).power('vcc', true).diagnostics.all);
  };
  expect(powerUp(3000, 100_000)).toEqual([]);
  expect(powerUp(2999, 100_000)).toEqual([expect.stringContaining('hold RES# low for 3 µs')]);
  expect(powerUp(3000, 99_999)).toEqual([expect.stringContaining('only 99.999 µs after RES# fell')]);
});
