/** Random hosts that keep to the limits of the AC tables, and hosts that now and then break one, or a frame. */
import type { Rng } from '../../../../sim/testing/rng.ts';
import type { Board } from '../../../board/board.ts';
import type { Figure } from '../../../board/chips/timing.ts';
import { parallelTimingOf } from '../../../board/parallel-cycle.ts';
import { DATA, DATA_RELEASED, is8080, isFourBit, maskOf, PIN } from '../../../board/pins.ts';

type Event = [afterNs: number, act: () => void];
interface Access {
  rs: number;
  /** Undefined for a read. */
  byte?: number;
}

/** In a bench's words: after so many nanoseconds, these pins. */
export type Step = [afterNs: number, pins: number];

export class RandomHost {
  readonly steps: Step[] = [];
  private pins: number;
  private lastNs = 0;

  constructor(
    private readonly board: Board,
    private readonly rng: Rng,
    private readonly isFaulty: boolean,
  ) {
    this.pins = board.hostPins & board.connector.hostMask;
    this.steps.push([0, this.pins]);
  }

  run(): void {
    const { board, rng, isFaulty } = this;
    this.wait(isFaulty && board.module.chip === 'oled0010' ? 9_990_000 : 1000);
    const isNibbles = isFourBit(board.bus);
    if (isNibbles && board.chip.DL && !this.slips(4)) this.send({ rs: 0, byte: 0x20 }, 1);
    const functionSet = () => (isNibbles !== this.slips(30) ? 0x28 : 0x38);
    const more = rng.list(40, 60, (at): Access => {
      if (at === 20) return { rs: 0, byte: 0x01 };
      if (rng.oneIn(4)) return { rs: rng.below(2) };
      if (rng.oneIn(2)) return { rs: 1, byte: this.slips(3) ? 0 : 0x41 + rng.below(26) };
      return { rs: 0, byte: rng.pick([0x06, 0x0c, 0x80, 0xc0, functionSet()]) };
    });
    const upright = board.module.chip === 'us2066' ? [0x2a, 0x06] : [];
    for (const byte of [...upright, functionSet(), 0x06, 0x0c]) this.send({ rs: 0, byte });
    for (const access of more) {
      this.send(access);
      if (board.module.connector.res && this.slips(25)) this.reset();
    }
    // The last frame may have left the bus open for a repeated START.
    if (board.connector.bus === 'i2c' && !isFaulty) this.set(PIN.sda, 0).wait(1000).set(PIN.sda, 1);
    this.wait(1000);
  }

  private send(access: Access, strobes = isFourBit(this.board.bus) ? 2 : 1): void {
    const { board, rng } = this;
    if (this.isFaulty && !rng.oneIn(30)) this.wait(rng.pick([0, 0, 0, 1, 30_000, 40_000, 400_000]));
    else while (board.reader('busy')()) this.wait(5000);
    if (board.bus === 'spi') this.serialFrame(access);
    else if (board.bus === 'i2c') this.i2cFrame(access.rs << 6, access.byte);
    else {
      for (let half = 0; half < strobes - Number(this.slips(40)); half++) {
        const byte = access.byte === undefined ? undefined : (access.byte << (4 * half)) & DATA;
        if (board.connector.relay) this.portStrobe({ ...access, byte });
        else this.strobe({ ...access, byte });
      }
    }
  }

  private strobe({ rs, byte }: Access): void {
    const { board } = this;
    const timing = parallelTimingOf(board.profile, board.bus);
    const { pulse, rest, cycle } = byte === undefined ? timing.read : timing.write;
    const [pin, active] = is8080(board.bus) ? [byte === undefined ? PIN.e : PIN.rw, 0] : [PIN.e, 1];
    const mask = maskOf(board.bus) & DATA;
    // Verilator cannot tell a 0 that is driven from an open pin.
    const junk = () => this.put((byte ?? 0) >> 4 === 0xa ? 0x5a : 0xa5);
    const fights = () => board.chipLevels !== mask && this.put(~board.chipLevels & mask);

    this.set(PIN.cs, 0).set(PIN.rs, rs);
    if (!is8080(board.bus)) this.set(PIN.rw, Number(byte === undefined));
    if (byte === undefined) this.set(DATA_RELEASED, 1);
    this.wait(this.around(timing.addressSetup));
    const width = Math.max(this.around(pulse), 1);
    const events: Event[] = [
      [0, () => this.set(pin, active)],
      [width, () => this.set(pin, 1 - active)],
      [width + this.around(timing.addressHold), () => this.set(PIN.rs, 1 - rs)],
      [
        this.slips(4)
          ? width + 1 + this.rng.below(2) * this.around(rest)
          : Math.max(width + this.around(rest) + 1, this.around(cycle)),
        () => {},
      ],
    ];
    if (byte !== undefined) {
      events.push([Math.max(width - this.around(timing.dataSetup), 0), () => this.put(byte)]);
      events.push([width + this.around(timing.dataHold), junk]);
    } else {
      events.push([width + Math.max(this.around(timing.maxDisable), 20), junk]);
      if (width > 60 && this.slips(6)) events.push([30, fights], [width, () => this.set(DATA_RELEASED, 1)]);
    }
    this.play(events);
  }

  private portStrobe({ rs, byte }: Access): void {
    const { connector } = this.board;
    const levels = (rs ? PIN.rs : 0) | (byte === undefined ? PIN.rw | (this.slips(4) ? 0x70 : 0xf0) : byte & 0xf0);
    const portFor = (wanted: number) =>
      [0, 1, 2, 3, 4, 5, 6, 7].reduce((port, bit) => {
        const pin = (connector.relay?.(0, () => () => 1 << bit) ?? 0) & ~DATA_RELEASED;
        return wanted & pin ? port | (1 << bit) : port;
      }, 0);
    const words = [...(this.slips(8) ? [] : [levels]), levels | PIN.e, this.slips(8) ? 0 : levels];
    this.i2cWrite(connector.address << 1, ...words.map(portFor));
  }

  private serialFrame({ rs, byte }: Access): void {
    const { serialFraming, timing } = this.board.profile;
    const { serial } = timing;
    const isRead = Number(byte === undefined);
    const topFirst = [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => ((byte ?? 0) >> bit) & 1);
    const lowFirst = topFirst.toReversed();
    const padded = isRead ? lowFirst : [...lowFirst.slice(0, 4), 0, 0, 0, 0, ...lowFirst.slice(4), 0, 0, 0, 0];
    const bits =
      serialFraming === 'start-byte'
        ? [1, 1, 1, 1, 1, isRead, rs, 0, ...padded]
        : [rs, isRead, ...topFirst, ...(isRead ? topFirst : [])];
    if (this.slips(6)) bits[this.rng.below(bits.length)] ^= 1;
    if (this.slips(6)) bits.length = 1 + this.rng.below(bits.length + 4);

    if (!this.slips(8)) this.set(PIN.cs, 0).wait(serial.selectSetup.ns);
    for (const [at, bit] of Array.from(bits).entries()) {
      const high = Math.max(this.around(serial.high), this.around(serial.dataHold), 1);
      const low = this.slips(200)
        ? 25_000
        : Math.max(this.around(serial.low), this.slips(40) ? 1 : serial.cycle.ns - serial.high.ns);
      const isLast = at === bits.length - 1;
      this.play([
        [0, () => this.set(PIN.sclk, 0)],
        [Math.max(low - this.around(serial.dataSetup), 0), () => this.set(PIN.sdi, bit ?? 0)],
        [Math.max(low - serial.selectSetup.ns + 1, 0), () => this.set(PIN.cs, 0)],
        [low, () => this.set(PIN.sclk, 1)],
        [low + (isLast ? Math.max(this.around(serial.selectHold), 1) : high), () => {}],
      ]);
    }
    this.set(PIN.cs, 1).wait(200);
  }

  private i2cFrame(control: number, byte?: number): void {
    const call = (this.board.connector.address ^ Number(this.slips(20))) << 1;
    this.i2cWrite(call, control | Number(this.slips(12)), ...(byte === undefined ? [] : [byte]));
    if (byte === undefined) this.i2cWrite(call | 1, 0xff);
  }

  /** It lets go of SDA for each acknowledge, so a read of FFh takes one byte. */
  private i2cWrite(...bytes: number[]): void {
    const timing = this.board.profile.timing.i2c ?? {};
    const bits = bytes.flatMap((byte) => [7, 6, 5, 4, 3, 2, 1, 0, -1].map((bit) => (bit < 0 ? 1 : (byte >> bit) & 1)));
    if (!(bytes[0] & 1) && this.slips(12)) bits.length -= 2 + this.rng.below(7);
    const clock = (bit: number) => {
      const low = this.slips(60) ? 700 : 1900;
      const late = Math.max(low - this.around(timing.dataSetup), 0);
      this.play([
        [0, () => this.set(PIN.scl, 0)],
        [this.slips(60) ? late : this.around(timing.dataHold), () => this.set(PIN.sda, bit)],
        [low, () => this.set(PIN.scl, 1)],
      ]);
    };
    const atLeast = (figure?: Figure) => Math.max(figure ? this.around(figure) : 600, 5);
    this.set(PIN.sda, 0).wait(atLeast(timing.startHold));
    for (const bit of bits) {
      clock(bit);
      this.wait(atLeast(timing.high));
    }
    const repeats = this.rng.oneIn(4);
    clock(Number(repeats));
    if (repeats) this.wait(atLeast(timing.startSetup));
    else this.wait(atLeast(timing.stopSetup)).set(PIN.sda, 1).wait(atLeast(timing.idle));
  }

  private reset(): void {
    const { pulse, recovery } = this.board.profile.timing.reset ?? {};
    const short = (figure?: Figure) => (figure?.ns ?? 10) - this.rng.below(2);
    this.wait(100)
      .set(PIN.res, 0)
      .wait(short(pulse))
      .set(PIN.res, 1)
      .wait(short(recovery) - this.rng.below(2) * 9);
  }

  private slips(oneIn: number): boolean {
    return this.isFaulty && this.rng.oneIn(oneIn);
  }

  /** A time at the figure or just above it; from a faulty host, sometimes one below. */
  private around({ ns }: Figure = { symbol: '', ns: 0 }): number {
    const { rng } = this;
    return ns > 0 && this.slips(20) ? rng.pick([ns - 1, rng.below(ns)]) : ns + rng.pick([0, 0, 1, rng.below(50)]);
  }

  private play(events: Event[]): void {
    let atNs = 0;
    for (const [afterNs, act] of events.toSorted(([one], [other]) => one - other)) {
      this.wait(afterNs - atNs);
      atNs = afterNs;
      act();
    }
  }

  private put(byte: number): void {
    this.pins = (this.pins & ~DATA & ~DATA_RELEASED) | (byte & maskOf(this.board.bus));
  }

  private set(pin: number, level: number): this {
    this.pins = level ? this.pins | pin : this.pins & ~pin;
    return this;
  }

  /** All that was set since the last wait happens at one instant. */
  private wait(ns: number): this {
    const { board, pins } = this;
    if (ns === 0) return this;
    if (pins !== this.steps[this.steps.length - 1][1]) {
      this.steps.push([board.timeNs - this.lastNs, pins]);
      this.lastNs = board.timeNs;
      board.drive(pins);
    }
    board.advanceTo(board.timeNs + ns);
    return this;
  }
}
