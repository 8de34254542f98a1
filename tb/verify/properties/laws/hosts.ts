// Legal ways to use each bus that the bench's own hosts never take.

import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { I2cHost } from '../../../bench/hosts/i2c-host.ts';
import { is8080, isFourBit } from '../../../board/pins.ts';
import { bytes } from '../../../reference/generators/moves.ts';
import { play } from '../../../reference/generators/program.ts';
import { serialFrame } from '../../../reference/generators/wire-moves.ts';
import { referenceModule } from '../../../reference/modules.ts';
import { range } from '../../../reference/scan.ts';
import { TRAITS } from '../../../reference/traits.ts';
import type { CheckedBench } from '../checked-bench.ts';
import type { Property } from '../verify.ts';
import { started } from './common.ts';

const PAUSE_NS = 1000;
const SERIAL_READS = {
  'start-byte': { turnaround: '', isLowFirst: true },
  'rs-rw': { turnaround: '00000000', isLowFirst: false },
};
/** As commands, they would put the OLED-0010 out of step. */
const FIVE_ZERO_NIBBLES = [0x10, 0x00, 0x00, 0x21];

/** Writes data, addresses the start of DDRAM, and reads `count` bytes. */
type Exchange = (bench: CheckedBench, data: number[], count: number) => number[];

/** CS# makes the cycle, within a wider E, WR# or RD# (US2066 Figure 10-2), and another chip's cycles come between. */
const parallel: Exchange = (bench, data, count) => {
  const { bus } = bench.board;
  const shifts = isFourBit(bus) ? [0, 4] : [0];
  const idle = is8080(bus) ? { rw: 1, e: 1 } : { e: 0 };
  const cycle = (rw: number, d: number | 'z', cs: number) => {
    bench.pins({ rs: 1, d, rw: is8080(bus) ? 1 : rw }).wait(PAUSE_NS);
    bench.pins({ rw, e: is8080(bus) ? 1 - rw : 1 }).wait(PAUSE_NS);
    const levels = bench.pins({ cs }).wait(PAUSE_NS).pin('d');
    bench.pins({ cs: 1 }).wait(PAUSE_NS).pins(idle).wait(PAUSE_NS);
    return shifts.length > 1 ? levels & 0xf0 : levels;
  };
  for (const byte of data) {
    cycle(byte & 1, byte & 1 ? 'z' : byte, 1);
    for (const shift of shifts) cycle(0, (byte << shift) & 0xff, 0);
  }
  bench.command(0x80);
  return range(count).map(() => shifts.reduce((byte, shift) => byte | (cycle(1, 'z', 0) >> shift), 0));
};

/** The clock rests low, runs on while another chip is selected, and reads go on without a new header. */
const serial: Exchange = (bench, data, count) => {
  const { chip } = bench.board.module;
  const clock = (bits: string, cs: number) => {
    bench.pins({ sclk: 0 }).wait(PAUSE_NS).pins({ cs });
    const heard = [...bits].map((bit) => {
      const level = bench
        .pins({ sdi: Number(bit) })
        .wait(PAUSE_NS)
        .pin('sdo');
      bench.pins({ sclk: 1 }).wait(PAUSE_NS).pins({ sclk: 0 });
      return level;
    });
    bench.wait(PAUSE_NS).pins({ cs: 1 }).wait(PAUSE_NS).pins({ sclk: 1 });
    return heard;
  };
  const frame = serialFrame(chip, { isData: true, isRead: false, payload: data, ragged: '' });
  clock(frame, 1);
  clock(frame, 0);
  bench.command(0x80);
  const { turnaround, isLowFirst } = SERIAL_READS[TRAITS[chip].serialFraming];
  const header = serialFrame(chip, { isData: true, isRead: true, payload: [], ragged: turnaround });
  const heard = clock(header + '0'.repeat(8 * count), 0).slice(header.length);
  return range(count).map((index) => {
    const bits = heard.slice(8 * index, 8 * index + 8);
    return Number.parseInt((isLowFirst ? bits.reverse() : bits).join(''), 2);
  });
};

/** The nine clocks that free a stuck bus, repeated STARTs, a read of many bytes, and a control byte that counts across STOP. */
const i2c: Exchange = (bench, data, count) => {
  const { host, board } = bench;
  if (!(host instanceof I2cHost)) return [];
  for (const byte of data.slice(0, -1)) {
    host.send(board.address, [0x40, byte]);
    host.stop();
    for (const _ of range(9))
      bench
        .pins({ scl: 0 })
        .wait(2 * PAUSE_NS)
        .pins({ scl: 1 })
        .wait(PAUSE_NS);
  }
  host.send(board.address, [0x40, ...data.slice(-1)]);
  host.send(board.address, [0x80, 0x80, 0x40]);
  if (data[0] & 1) host.stop();
  const read = host.receive(board.address, count - 1) ?? [];
  read.push(...(host.receive(board.address, 1) ?? []));
  host.stop();
  return read;
};

export function hostsMayDiffer(module: string): Property<number[]> {
  const { buses, chip } = referenceModule(module);
  const dummies = TRAITS[chip].dummyReads;
  return {
    name: 'reads back what was written, in every form of bus cycle',
    runs: 3,
    cases: fc.array(bytes, { minLength: 3, maxLength: 5 }).map((data) => [...data, ...FIVE_ZERO_NIBBLES]),
    goals: buses.map((bus) => `bus ${bus}`),
    check(data, lab) {
      for (const bus of buses) {
        const bench = play(lab.open({ module, bus }), started(module, bus).steps);
        const exchange = bus === 'i2c' ? i2c : bus === 'spi' ? serial : parallel;
        deepStrictEqual(exchange(bench, data, dummies + data.length).slice(dummies), data);
      }
    },
  };
}
