import { is8080, isFourBit } from '../../../board/pins.ts';
import type { Kind } from '../../../reference/framing.ts';
import { range } from '../../../reference/scan.ts';
import { TRAITS } from '../../../reference/traits.ts';
import type { Wires } from '../pinout.ts';
import { Host, type Sample } from './host.ts';

/** The 6800 and 8080 buses. In the `other-form`, chip select makes the pulse, inside a longer strobe. */
export class ParallelHost extends Host {
  private readonly is8080 = is8080(this.test.bus);
  private readonly isNarrow = isFourBit(this.test.bus);
  private readonly times = this.timing.parallel(this.is8080 ? '8080' : '6800', this.isNarrow ? 4 : 8);
  private readonly scale = this.slowness(this.times.write.cycle.ns);

  write(kind: Kind, bytes: readonly number[]): void {
    for (const byte of bytes)
      for (const lines of this.isNarrow ? [byte & 0xf0, (byte << 4) & 0xf0] : [byte]) this.strobe(kind, lines);
  }

  strobe(kind: Kind, lines: number): void {
    const { model } = this;
    const since = this.beginAccess();
    this.visitOthers();
    // The US2066 wants D3..D0 tied low. The others ignore them, once they take nibbles.
    const areIgnored = model.chipTakesNibbles && TRAITS[this.target.chip].widthFrom === 'DL';
    this.writeCycle(kind, this.isNarrow && areIgnored ? lines | ((~lines >> 4) & 0xf) : lines, 0);
    model.strobe(kind, lines);
    if (model.highNibble === undefined) this.startBusy(since);
  }

  read(from: 'status' | 'data', count: number): void {
    const { model } = this;
    const strobes = this.isNarrow ? 2 : 1;
    const strobesToAByte = this.isNarrow && model.chipTakesNibbles ? 2 : 1;
    for (const _ of range((count * strobes) / strobesToAByte)) {
      const since = from === 'data' ? this.beginAccess() : this.stimulus.clocks;
      const [high, low] = range(strobesToAByte).map(() => this.readCycle(from, 0));
      const isHalf = this.isNarrow || model.chipTakesNibbles;
      const lowHalf = low?.slice(4) ?? (isHalf ? Array(4).fill(undefined) : high.slice(0, 4));
      this.expectRead(from, since, [...lowHalf, ...high.slice(4)]);
      this.visitOthers();
    }
  }

  /** Another chip on the same wires gets a write and a read. */
  private visitOthers(): void {
    if (this.test.host !== 'shared-bus') return;
    this.writeCycle('data', this.isNarrow ? 0x50 : 0x55, 1);
    this.readCycle(this.answers.length % 2 ? 'status' : 'data', 1);
    this.writeCycle('cmd', 0x80, 1);
  }

  private writeCycle(kind: Kind, d: number, cs: number): void {
    const { write, addressSetup, dataSetup, addressHold, dataHold } = this.times;
    const { before, during, after } = this.edges(false, cs);
    const rs = Number(kind === 'data');
    const wrong = ~d & (this.isNarrow ? 0xf0 : 0xff);
    const holdNs = Math.max(addressHold.ns, dataHold.ns);
    this.step({ ...before, rs, d: wrong }, addressSetup.ns);
    this.step(during, write.pulse.ns - dataSetup.ns);
    this.step({ d }, dataSetup.ns);
    this.step(before, holdNs);
    this.step({ ...after, rs: 1 - rs, d: wrong }, write.cycle.ns - addressSetup.ns - write.pulse.ns - holdNs);
  }

  private readCycle(from: 'status' | 'data', cs: number): Sample[] {
    const { read, addressSetup, maxAccess, maxDisable, dataHold } = this.times;
    const { before, during, after } = this.edges(true, cs);
    const rs = Number(from === 'data');
    const pins = cs ? 0 : this.model.chipTakesNibbles ? 0xf0 : 0xff;
    const holdNs = maxDisable?.ns ?? dataHold.ns;
    this.step({ ...before, rs }, addressSetup.ns);
    const lines = [this.step(during, maxAccess.ns, pins), this.step({}, read.pulse.ns - maxAccess.ns, pins)];
    this.step(before, holdNs, maxDisable ? 0 : pins);
    const restNs = Math.max(read.cycle.ns - addressSetup.ns - read.pulse.ns, read.rest?.ns ?? 0);
    this.step({ ...after, rs: 1 - rs }, restNs - holdNs);
    return range(8).map((pin) => ({ pin, lines }));
  }

  /** The control pins around the pulse, within it, and between cycles. */
  private edges(isRead: boolean, cs: number): Record<'before' | 'during' | 'after', Partial<Wires>> {
    const rw = Number(isRead);
    const [idle, active] = this.is8080
      ? [
          { rw: 1, e: 1 },
          { rw, e: 1 - rw },
        ]
      : [
          { rw, e: 0 },
          { rw, e: 1 },
        ];
    const { host } = this.test;
    const after = { ...idle, ...(!this.is8080 && { rw: 1 - rw }), cs: host === 'always-selected' ? cs : 1 };
    return { before: host === 'other-form' ? { ...active, cs: 1 } : { ...idle, cs }, during: { ...active, cs }, after };
  }

  private step(wires: Partial<Wires>, ns: number, may = 0): number {
    return this.set(wires, ns * this.scale, may);
  }
}
