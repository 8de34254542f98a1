import { PROFILES } from '../../../board/chips/profiles.ts';
import type { AcTables } from '../../../board/chips/timing.ts';
import { is8080 } from '../../../board/pins.ts';
import type { Kind } from '../../../reference/framing.ts';
import { TRAITS } from '../../../reference/traits.ts';
import type { Allowance } from '../allowance.ts';
import type { Doubt } from '../doubts/doubts.ts';
import { Model } from '../doubts/model.ts';
import { BENCH_BITS, inputFields, type Wires } from '../pinout.ts';
import type { Target } from '../target.ts';
import type { Test } from '../test.ts';
import { Stimulus } from './stimulus.ts';

const BF = 0x80;
/** The first reset lasts long enough to clear a pipeline of unknown levels. */
const FIRST_RESET_CLOCKS = 16;
const RESET_PULSE_NS = 3000;

/** One bit of an answer: its output pin, and the lines at whose ends it must stand there. */
export interface Sample {
  pin: number;
  lines: number[];
}

/** A byte or an acknowledge that the port must give. */
export interface Answer {
  what: 'status read' | 'RAM read' | 'acknowledge';
  /** By bit. A 4-bit bus may leave some out. */
  samples: (Sample | undefined)[];
  /** The bits that are judged. */
  wanted: { mask: number; byte: number; doubt: Doubt; why?: string }[];
  /** Of whether it comes at all. */
  doubt: Doubt;
}

/** The chip's last busy time, in clocks from power-on. */
interface Busy {
  setUntil: number;
  likelyUntil: number;
  clearFrom: number;
  since: number;
  doubt: Doubt;
}

/**
 * A host that cannot hear the port, so it waits out the longest busy time that is allowed, and notes what the port must
 * answer. It keeps to the datasheet's shortest times, and gives a pin a wrong level wherever the datasheet lets it.
 */
export abstract class Host {
  readonly model: Model;
  readonly stimulus: Stimulus;
  readonly answers: Answer[] = [];
  isPaced = true;
  protected readonly timing: AcTables;
  protected readonly wires: Wires;
  private readonly fields;
  private readonly straps;
  private busy: Busy = { setUntil: 0, likelyUntil: 0, clearFrom: 0, since: 0, doubt: undefined };

  constructor(
    protected readonly test: Test,
    protected readonly target: Target,
    readonly allowance: Allowance,
  ) {
    const { pinout, chip } = target;
    const idle = Number(is8080(test.bus));
    this.model = new Model(test, target);
    this.stimulus = new Stimulus(pinout.clockHz, allowance.sysClocks);
    this.timing = PROFILES[chip].timing;
    this.wires = { res: 1, cs: 1, rs: 0, rw: idle, e: idle, d: 0, sclk: 1, sdi: Number(test.bus === 'i2c') };
    this.fields = inputFields(pinout);
    this.straps = { ...this.model.module.straps, ...pinout.selects(test.bus) };
  }

  abstract write(kind: Kind, bytes: readonly number[]): void;
  abstract read(from: 'status' | 'data', count: number): void;

  /** Nothing is judged until the end of the first reset, since a port need have no power-up values. */
  powerOn(): void {
    const { halfNs } = this.stimulus;
    this.set({}, 4 * halfNs, -1);
    if (this.target.has(this.target.pinout.reset)) this.set({ res: 0 }, 2 * FIRST_RESET_CLOCKS * halfNs, -1);
    this.set({ res: 1 }, halfNs, -1);
    this.set({}, 8 * halfNs);
    this.startBusy(0);
  }

  reset(): void {
    this.letBusyPass();
    this.set({ res: 0 }, RESET_PULSE_NS, -1);
    this.set({ res: 1 }, RESET_PULSE_NS);
    this.model.reset();
    this.startBusy(this.stimulus.clocks);
    this.letBusyPass();
  }

  /** Reads the status at once, then on both sides of where BF is to fall. */
  poll(): void {
    const { stimulus, busy } = this;
    const start = stimulus.clocks;
    this.read('status', 1);
    const lead = stimulus.clocks - start + 2;
    for (const clock of new Set([busy.setUntil - lead, busy.likelyUntil - lead, busy.clearFrom])) {
      if (clock < stimulus.clocks + 1 && clock !== busy.clearFrom) continue;
      if (clock > stimulus.clocks) stimulus.run(clock - stimulus.clocks - (clock === busy.clearFrom ? 0 : 1));
      if (clock > start) this.read('status', 1);
    }
  }

  letBusyPass(): void {
    const clocks = this.busy.clearFrom - this.stimulus.clocks;
    if (clocks > 0) this.stimulus.run(clocks);
  }

  /** Changes wires for a time, by whose end the port may drive only the pins in `may`. Returns the line of that end. */
  protected set(wires: Partial<Wires>, ns: number, may = 0): number {
    const { test, target, straps } = this;
    const levels = target.pinout.connect(test.bus, Object.assign(this.wires, wires), test.address);
    let pins = test.watch && test.watch !== 'glyphs' ? 1 << BENCH_BITS[test.watch] : 0;
    for (const { name, low } of this.fields) pins |= (levels[name] ?? straps[name] ?? 0) << low;
    return this.stimulus.hold(pins, Math.ceil(ns), may);
  }

  /** How many times as long as the datasheet's shortest each time is. */
  protected slowness(cycleNs: number): number {
    return Math.max(1e9 / (this.test.clockHz ?? 1e9) / cycleNs, 1);
  }

  /** To be called before a write or a RAM read. Returns the clock at which that begins. */
  protected beginAccess(): number {
    if (this.isPaced) this.letBusyPass();
    if (this.stimulus.clocks < this.busy.clearFrom) this.model.doubt('Bytes while busy');
    return this.stimulus.clocks;
  }

  /** To be called once the model has taken a byte that began at clock `since`. */
  protected startBusy(since: number): void {
    const { least, nominal, most, doubt } = this.model.doubts.busyTime(this.model.lastEvent);
    const { busy } = this;
    const setUntil = least > 0 ? since + least : 0;
    if (most === 0 || this.stimulus.clocks + most < busy.clearFrom) return;
    const likelyUntil = doubt ? since + 0.95 * nominal : setUntil;
    this.busy = { setUntil, likelyUntil, clearFrom: this.stimulus.clocks + most, since, doubt };
  }

  /** Notes the answer to a read that began at clock `since` and has just ended. */
  protected expectRead(from: 'status' | 'data', since: number, samples: Answer['samples']): void {
    const { model, busy } = this;
    const { byte, doubt, isAddress } = model.answer(from);
    const { all } = model.doubts;
    if (from === 'data') {
      this.answers.push({ what: 'RAM read', samples, wanted: [{ mask: 0xff, byte, doubt: all ?? doubt }], doubt: all });
      this.startBusy(since);
      return;
    }
    const { hasBusyFlag } = TRAITS[this.target.chip];
    const isSerial = this.test.bus === 'spi' || this.test.bus === 'i2c';
    const given = all ?? (isSerial && !hasBusyFlag ? 'A status read on a serial bus' : undefined);
    const [now, isIdle] = [this.stimulus.clocks, since >= busy.clearFrom];
    const flag = (level: number, flagDoubt?: Doubt) => {
      const why = hasBusyFlag ? `BF, ${Math.round(now - busy.since)} clocks after the last busy time began` : 'bit 7';
      return { mask: BF, byte: level * BF, doubt: given ?? flagDoubt, why };
    };
    const wanted: Answer['wanted'] = [];
    if (isIdle || !hasBusyFlag) wanted.push(flag(0));
    else if (now <= busy.likelyUntil) wanted.push(flag(1, now <= busy.setUntil ? undefined : busy.doubt));
    // AC need not have its new value while the chip is busy.
    if (isIdle || !isAddress)
      wanted.push({ mask: 0x7f, byte, doubt: given ?? doubt, why: isAddress ? 'AC' : 'the ID' });
    this.answers.push({ what: 'status read', samples, wanted, doubt: given });
  }
}
