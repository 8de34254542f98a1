import { expect, test } from 'vitest';
import { OLED0010, RS0012, recorded, ruledBench, US2066 } from './fixtures.ts';

const BUS = '6800-8';

/** Holds a status read open, and counts the rising oscillator edges until D7 falls. */
function clocksBusy(bench) {
  const { simulator } = bench.board;
  bench.pins({ cs: 0, rs: 0, rw: 1, d: 'z' }).pins({ e: 1 });
  let clocks = 0;
  for (; bench.pin('d7'); clocks++) simulator.tick();
  bench.pins({ e: 0 });
  return clocks;
}

/** A strobe after which no time passes. */
function strobe(bench, pins) {
  bench.wait(700).pins({ cs: 0, rw: 0, ...pins });
  return bench.pins({ e: 1 }).wait(250).pins({ e: 0 });
}

test('US2066: BF lasts 20 clocks, or 820 after Clear and Home, and 3 for the crossing', () => {
  const bench = recorded({ module: US2066, bus: BUS });
  const accesses = [{ d: 0x0c }, { rs: 1, d: 0x41 }, { rs: 1, rw: 1 }, { rw: 1 }, { d: 0x01 }, { d: 0x02 }];
  expect(accesses.map((pins) => clocksBusy(strobe(bench, pins)))).toEqual([23, 23, 23, 0, 823, 823]);
});

test('OLED-0010: BF lasts 10 ms after power-on and 6.2 ms after Clear, and nothing else raises it', () => {
  const bench = recorded({ module: OLED0010, bus: BUS });
  expect(clocksBusy(bench)).toBe(0.01 * 250_000);
  const accesses = [{ d: 0x02 }, { rs: 1, d: 0x41 }, { d: 0x01 }];
  expect(accesses.map((pins) => clocksBusy(strobe(bench, pins)))).toEqual([0, 0, 1550]);
});

test('RS0012: the status has no BF, even during Clear', () => {
  const bench = recorded({ module: RS0012, bus: BUS, pace: false });
  expect(bench.command(0x85, 0x01).readStatus()).toEqual([0x05]);
});

test.each([
  [US2066, 1_630_000],
  [OLED0010, 6_200_000],
  [RS0012, 1_500_000],
])('%s: a byte during Clear is accepted, or dropped until %i ns have passed', (module, clearNs) => {
  const addressAfter = (busy, waitNs) => {
    const bench = ruledBench({ module, bus: BUS, busy }).command(0x80, 0x01);
    bench.pace = false;
    return bench.wait(waitNs).command(0x85).readStatus()[0] & 0x7f;
  };
  expect(addressAfter('accept', 0)).toBe(5);
  expect([0, clearNs - 5000, clearNs].map((waitNs) => addressAfter('drop', waitNs))).toEqual([0, 0, 5]);
});

test('US2066: a dropped byte does not lengthen the wait', () => {
  const bench = recorded({ module: US2066, bus: BUS, busy: 'drop' });
  strobe(bench, { d: 0x0c }).wait('20us');
  expect(clocksBusy(strobe(bench, { d: 0x01 }))).toBeLessThan(20);
});
