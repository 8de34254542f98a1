import { describe, expect, test } from 'vitest';
import { OLED0010, RS0012, recorded, recording, transfersOf, US2066 } from './fixtures.ts';

function ready(module) {
  const bench = recorded({ module, bus: 'spi' }).command(0x06).wait('50us');
  /** Clocks bits in, whatever CS# is, with the clock back at `rest` after each. Returns SDO at each rising edge. */
  const clock = (bits, rest = 1) =>
    bits.replace(/\d/g, (bit) => {
      const sdo = bench
        .pins({ sclk: 0, sdi: Number(bit) })
        .wait(500)
        .pin('sdo');
      bench.pins({ sclk: 1 }).wait(500).pins({ sclk: rest });
      return sdo;
    });
  return { bench, clock, transfers: transfersOf(bench) };
}

describe(US2066, () => {
  const [COMMAND, DATA, STATUS, RAM] = ['11111000', '11111010', '11111100', '11111110'];
  const [H2A, H41, HFF] = ['0101 0000 0100 0000', '1000 0000 0010 0000', '1111 0000 1111 0000'];

  test('F8 50 40 is command 2Ah, and one start byte serves a run of writes', () => {
    const { bench, transfers } = ready(US2066);
    bench.spi(0xf8, 0x50, 0x40).spi(0xfa, 0x80, 0x20, 0xf0, 0xf0, 0x00, 0x00);
    expect(transfers).toEqual(['cmd 2A', 'data 41', 'data FF', 'data 00']);
  });

  test.each([0, 1])('the clock may rest at %i, and CS# may stay low for good', (rest) => {
    const { bench, clock, transfers } = ready(US2066);
    bench.pins({ sclk: rest }).wait(500).pins({ cs: 0 }).wait(500);
    clock(DATA + HFF + DATA + H41 + COMMAND + H2A + STATUS, rest);
    bench.wait('50us');
    expect(clock('00000000 00000000', rest)).toBe('01000000 10000100');
    clock(DATA + H41, rest);
    expect(transfers).toEqual(['data FF', 'data 41', 'cmd 2A', 'read status 02', 'read status 21', 'data 41']);
  });

  test('five ones restart the frame in the middle of a byte', () => {
    const { bench, clock, transfers } = ready(US2066);
    bench.pins({ cs: 0 });
    clock(`${DATA} 1000 0000 ${COMMAND} ${H2A} ${STATUS} 00 ${DATA} ${H41}`);
    expect(transfers).toEqual(['cmd 2A', 'data 41']);
  });

  test.each([
    ['CS#', (bench) => bench.pins({ cs: 1 }).wait(500).pins({ cs: 0 })],
    ['RES#', (bench) => bench.reset()],
  ])('%s drops a byte that lacks its last clock, and a start byte must follow', (_, interrupt) => {
    const { bench, clock, transfers } = ready(US2066);
    bench.pins({ cs: 0 });
    clock(DATA + H41.slice(0, -1));
    interrupt(bench);
    clock(`0 ${H41} ${COMMAND} ${H2A}`);
    expect(transfers).toEqual(['cmd 2A']);
  });

  test('a continuous RAM read gives a dummy, then bytes with D0 first', () => {
    const { bench, clock } = ready(US2066);
    bench.data(0x41, 0xc2).command(0x80).wait('50us').pins({ cs: 0 });
    clock(`${RAM} 00000000`);
    expect(clock('00000000 00000000')).toBe('10000010 01000011');
  });

  test('in the waveforms SOD floats, but from the first falling clock of a read to CS#', async () => {
    const { bench, clock } = ready(US2066);
    bench.command(0x81).wait('50us').pins({ cs: 0 });
    clock(STATUS);
    const startNs = bench.timeNs;
    clock('00000000');
    bench.pins({ cs: 1 });
    expect((await recording())('pins.sdo')).toEqual([
      [0, 'z'],
      [startNs, 1n],
      [startNs + 1010, 0n],
      [startNs + 8000, 'z'],
    ]);
  });
});

describe.each([OLED0010, RS0012])('%s', (module) => {
  const TURNAROUND = '00000000';

  test('data runs on at eight clocks a byte, and bits left over are dropped', () => {
    const { bench, transfers } = ready(module);
    bench.bits('10' + '01000001' + '11000010' + '010000').bits('10' + '01000011');
    expect(transfers).toEqual(['data 41', 'data C2', 'data 43']);
  });

  test('whatever follows a command is dropped', () => {
    const { bench, transfers } = ready(module);
    bench.bits('00' + '00111000' + '00' + '00001100');
    expect(transfers).toEqual(['cmd 38']);
  });

  test('DL has no effect', () => {
    const { bench, transfers } = ready(module);
    bench.command(0x28).data(0x41);
    expect(transfers).toEqual(['cmd 28', 'data 41']);
  });

  test('CSB may be low from power-on', () => {
    const { bench, clock, transfers } = ready(module);
    bench.power('vdd', false).pins({ cs: 0 }).wait('1us').power('vdd', true).wait('10ms');
    clock('00 00111000');
    expect(transfers).toEqual(['cmd 38']);
  });

  test.each([0, 1])('with the clock resting at %i, a continuous read gives bytes with D7 first', (rest) => {
    const { bench, clock } = ready(module);
    bench.data(0x41, 0xc2).command(0x80).pins({ sclk: rest }).wait(500).pins({ cs: 0 });
    clock(`11 ${TURNAROUND} ${module === RS0012 ? '00000000' : ''}`, rest);
    expect(clock('00000000 00000000', rest)).toBe('01000001 11000010');
  });

  test('in the waveforms SDO floats, but from the end of the turnaround to CSB', async () => {
    const { bench, clock } = ready(module);
    bench.command(0xc0).pins({ cs: 0 });
    clock(`01 ${TURNAROUND}`);
    const startNs = bench.timeNs;
    clock('00000000');
    bench.pins({ cs: 1 });
    const driven = [
      [startNs, 0n],
      [startNs + 1000, 1n],
      [startNs + 2000, 0n],
      [startNs + 8000, 'z'],
    ];
    expect((await recording())('pins.sdo')).toEqual([[0, 'z'], ...driven]);
  });
});

test('RS0012: RESETB in the middle of a byte starts the frame again', () => {
  const { bench, clock, transfers } = ready(RS0012);
  bench.pins({ cs: 0 });
  clock('10 0100');
  bench.reset();
  clock('00 00111000');
  expect(transfers).toEqual(['cmd 38']);
});
