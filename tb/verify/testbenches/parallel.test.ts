import { describe, expect, test } from 'vitest';
import { functionSet, OLED0010, RS0012, recorded, recording, transfersOf, US2066 } from './fixtures.ts';

/** The pins that make a strobe, and those that end it. */
const STROBES = {
  6800: { write: { e: 1 }, read: { e: 1 }, idle: { e: 0 }, reading: { rw: 1 }, writing: { rw: 0 } },
  8080: { write: { rw: 0 }, read: { e: 0 }, idle: { rw: 1, e: 1 }, reading: {}, writing: {} },
};

const BOARDS = [US2066, OLED0010, RS0012].flatMap((module) => Object.keys(STROBES).map((family) => [module, family]));

describe.each(BOARDS)('%s %s', (module, family) => {
  const { write, read, idle, reading, writing } = STROBES[family];
  const dummies = module === OLED0010 ? 0 : 1;
  const holdNs = module === US2066 ? 13 : 10;

  /** A bench with AC counting up, a list of its transfers, and a way to move pins a microsecond apart. */
  function ready(bits) {
    const bench = recorded({ module, bus: `${family}-${bits}` });
    if (module !== US2066) functionSet(bench);
    bench.command(0x06).wait('50us');
    const move = (...steps) => {
      for (const pins of steps) bench.pins(pins).wait('1us');
      return bench;
    };
    return { bench, move, transfers: transfersOf(bench) };
  }

  test.each([8, 4])('%i bits: writes and reads at the fastest timing', (bits) => {
    const { bench } = ready(bits);
    bench.command(0x85).data(0xa5, 0x3c, 0x01);
    expect(bench.readStatus()).toEqual([0x08]);
    bench.command(0x85).readData(dummies);
    expect(bench.readData(3)).toEqual([0xa5, 0x3c, 0x01]);
  });

  test('CS# may end the cycle in place of the strobe', () => {
    const { move, transfers } = ready(8);
    move({ ...writing, rs: 0, d: 0x93 }, write, { cs: 0 }, { cs: 1 }, { d: 0x01 }, idle).wait('50us');
    expect(move({ ...reading, d: 'z' }, read, { cs: 0 }).pin('d')).toBe(0x13);
    move({ cs: 1 }, idle);
    expect(transfers).toEqual(['cmd 93', 'read status 13']);
  });

  test('a strobe without CS# is for another chip', () => {
    const { bench, move, transfers } = ready(8);
    move({ ...writing, d: 0x01 }, write, idle, { ...reading, d: 'z' }, read);
    expect(bench.board.chipDrives).toBe(0);
    move(idle);
    expect(transfers).toEqual([]);
  });

  test('pins that change with the end of the strobe are taken at their old levels', () => {
    const { move, transfers } = ready(8);
    move({ ...writing, cs: 0, rs: 1, d: 0x41 }, write, { ...idle, ...reading, cs: 1, rs: 0, d: 0x01 });
    expect(transfers).toEqual(['data 41']);
  });

  test('a 4-bit read gives the high half first, and leaves D3..D0 alone', () => {
    const { bench, move } = ready(4);
    bench.command(0xc7).wait('50us');
    move({ ...reading, cs: 0, rs: 0, d: 'z' });
    const halves = [1, 2].map(() => {
      const half = [move(read).pin('d') >> 4, bench.board.chipDrives];
      move(idle);
      return half;
    });
    expect(halves).toEqual([
      [0x4, 0xf0],
      [0x7, 0xf0],
    ]);
  });

  test('the waveforms show z where nobody drives and x where both do', async () => {
    const { bench, move } = ready(8);
    const startNs = bench.command(0x81).wait('50us').timeNs;
    move({ ...reading, cs: 0, d: 'z' }, read, idle, { d: 0x00 }, read, idle);
    const changes = (await recording())('pins.d0').filter(([timeNs]) => timeNs >= startNs);
    const timeOf = (at) => startNs + 1000 * at + (at === 2 ? holdNs : 0);
    expect(changes).toEqual(['z', 1n, 'z', 0n, 'x', 0n].map((level, at) => [timeOf(at), level]));
  });

  test('read data stays for the hold time after the strobe, though the address has moved on', () => {
    const { bench, move } = ready(8);
    bench.command(0x80).data(0x5a, 0xa5).command(0x80).readData(dummies);
    bench.wait('50us');
    move({ ...reading, cs: 0, rs: 1, d: 'z' }, read);
    expect(bench.pins(idle).wait(holdNs).pin('d')).toBe(0x5a);
    expect(bench.wait(1).pin('d')).toBe(0);
  });
});
