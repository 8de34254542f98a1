import type { Rng } from '../../../../sim/testing/rng.ts';
import type { Bench } from '../../../bench/bench.ts';
import { topFirst } from '../../../bench/hosts/serial-host.ts';
import type { NamedLevels } from '../../../bench/raw-pins.ts';
import { is8080, isFourBit } from '../../../board/pins.ts';
import { loneSerialFrame } from '../../../reference/generators/wire-moves.ts';
import { I2C_VALID_NS, parallelTiming } from './slowest-clock.ts';

/** A moment at which the host relies on what the chip drives. */
export interface Look {
  duty: 'read' | 'release';
  timeNs: number;
}

type Event = [afterNs: number, what: NamedLevels | Look['duty']];

/** Fast mode's, for a sheet that gives none. */
const I2C_LOW_NS = 1300;

/**
 * The datasheet's fastest host: every pulse, set-up and hold time is at its minimum, and outside them the data is wrong.
 * A random pause after each transfer moves the next against any other clock.
 */
export class HurriedHost {
  readonly looks: Look[] = [];
  private readonly tables;

  constructor(
    private readonly bench: Bench,
    private readonly rng: Rng,
  ) {
    this.tables = bench.board.profile.timing;
  }

  /** Writes a byte, or without one reads. */
  transfer(isData: boolean, byte?: number): void {
    const { bus, module } = this.bench.board;
    if (bus === 'i2c') this.i2c(isData, byte);
    else if (bus === 'spi') this.serial([...loneSerialFrame(module.chip, isData, byte)].map(Number));
    else for (const shift of isFourBit(bus) ? [0, 4] : [0]) this.strobe(Number(isData), byte && (byte << shift) & 0xff);
    this.bench.wait(this.rng.below(500));
  }

  private strobe(rs: number, byte?: number): void {
    const { bus } = this.bench.board;
    const timing = parallelTiming(this.tables, bus);
    const { cycle, pulse, rest } = byte === undefined ? timing.read : timing.write;
    const pin = is8080(bus) && byte !== undefined ? 'rw' : 'e';
    const idle = Number(is8080(bus));
    const start = timing.addressSetup.ns;
    const end = start + pulse.ns;
    const reading: Event[] = [
      [0, { d: 'z' }],
      [start + timing.maxAccess.ns, 'read'],
      [end + (timing.maxDisable?.ns ?? 0), 'release'],
    ];
    const writing = (d: number): Event[] => [
      [0, { d: d ^ 0xff }],
      [end - timing.dataSetup.ns, { d }],
      [end + timing.dataHold.ns, { d: d ^ 0xff }],
    ];
    this.play(Math.max(cycle.ns, pulse.ns + (rest?.ns ?? 0)), [
      [0, { cs: 0, rs, rw: byte === undefined ? 1 : idle }],
      [start, { [pin]: 1 - idle }],
      [end, { [pin]: idle }],
      [end + timing.addressHold.ns, { cs: 1, rs: 1 - rs }],
      ...(byte === undefined ? reading : writing(byte)),
    ]);
  }

  private serial(bits: number[]): void {
    const { cycle, low, dataSetup, dataHold, selectSetup } = this.tables.serial;
    const lead = Math.max(selectSetup.ns - low.ns, 0);
    const events = bits.flatMap((sdi, at): Event[] => {
      const rise = lead + low.ns + at * cycle.ns;
      return [
        [rise - low.ns, { sclk: 0 }],
        [rise - dataSetup.ns, { sdi }],
        [rise, 'read'],
        [rise, { sclk: 1 }],
        [rise + (dataHold?.ns ?? 0), { sdi: 1 - sdi }],
      ];
    });
    const end = lead + low.ns + (bits.length - 1) * cycle.ns + this.tables.serial.selectHold.ns;
    this.play(end + cycle.ns, [[lead + low.ns - selectSetup.ns, { cs: 0 }], ...events, [end, { cs: 1 }]]);
  }

  /** A read takes its D/C# from the last write. */
  private i2c(isData: boolean, byte?: number): void {
    const { address } = this.bench.board;
    const { cycle, dataSetup, dataHold, startHold, stopSetup } = this.tables.i2c ?? {};
    if (!(cycle && dataSetup && startHold && stopSetup)) throw new RangeError('the chip has no I²C timing');
    const bytes = byte === undefined ? [(address << 1) | 1, 0xff] : [address << 1, isData ? 0x40 : 0, byte];
    const clock = (sda: number, highNs: number) =>
      this.play(I2C_LOW_NS + highNs, [
        [0, { scl: 0 }],
        [dataHold?.ns ?? 0, { sda: 1 - sda }],
        [I2C_VALID_NS, 'read'],
        [I2C_LOW_NS - dataSetup.ns, { sda }],
        [I2C_LOW_NS, { scl: 1 }],
      ]);
    this.play(startHold.ns, [[0, { sda: 0 }]]);
    for (const bit of bytes.flatMap((sent) => [...topFirst(sent, 8), 1])) clock(bit, cycle.ns - I2C_LOW_NS);
    clock(0, stopSetup.ns);
    this.play(I2C_LOW_NS, [[0, { sda: 1 }]]);
  }

  private play(lengthNs: number, events: Event[]): void {
    const { bench } = this;
    const startNs = bench.timeNs;
    for (const [afterNs, what] of events.toSorted(([a], [b]) => a - b)) {
      bench.wait(startNs + afterNs - bench.timeNs);
      if (typeof what === 'string') this.looks.push({ duty: what, timeNs: bench.timeNs });
      else bench.pins(what);
    }
    bench.wait(startNs + lengthNs - bench.timeNs);
  }
}
