import { fromUs2066Serial, fromWs0010Serial, type Kind } from '../../../reference/framing.ts';
import { serialFrame } from '../../../reference/generators/wire-moves.ts';
import { range } from '../../../reference/scan.ts';
import { TRAITS } from '../../../reference/traits.ts';
import { Host, type Sample } from './host.ts';

const START_BYTE = 8;

/** The serial bus. In the `other-form` its clock rests low. */
export class SerialHost extends Host {
  private readonly hasStartByte = TRAITS[this.target.chip].serialFraming === 'start-byte';
  private readonly times = this.timing.serial;
  private readonly halfNs = (this.slowness(this.times.cycle.ns) * this.times.cycle.ns) / 2;
  private readonly sdo = 1 << this.target.pinout.sdo;
  /** While chip select stays low, a read goes on until the next start byte. */
  private isReading = false;

  write(kind: Kind, bytes: readonly number[]): void {
    const isBurst = this.test.host === 'bursts' && (this.hasStartByte || kind === 'data');
    for (const payload of isBurst ? [[...bytes]] : bytes.map((byte) => [byte]))
      this.burst(kind === 'data', false, payload);
  }

  read(from: 'status' | 'data', count: number): void {
    const isBurst = this.test.host === 'bursts' && (this.hasStartByte || from === 'data');
    for (const bytes of isBurst ? [count] : Array(count).fill(1)) {
      if (from === 'data' && this.isPaced) this.letBusyPass();
      this.burst(from === 'data', true, Array(bytes + (this.hasStartByte ? 0 : 1)).fill(0));
    }
  }

  /** The bits of one chip-select period. The clock pauses while the chip is busy. */
  frame(bits: string): void {
    const { model, halfNs } = this;
    const { host } = this.test;
    const accessesIn = this.hasStartByte ? fromUs2066Serial : fromWs0010Serial;
    const accesses = accessesIn(bits);
    const readsFrom = this.hasStartByte ? bits.indexOf('111111') : bits[1] === '1' ? 1 : -1;
    model.doubt(model.doubts.frame(bits));
    const isStatus = accesses[0]?.kind === 'cmd' && accesses[0].byte === undefined;
    let since = isStatus ? this.stimulus.clocks : this.beginAccess();
    if (host === 'shared-bus') this.visitOther();
    if (host === 'other-form') this.set({ sclk: 0 }, halfNs);
    this.set({ cs: 0 }, this.times.selectSetup.ns, this.isReading ? this.sdo : 0);

    const samples: Sample[] = [];
    let done = 0;
    for (const [at, bit] of [...bits].entries()) {
      if (at > START_BYTE) this.isReading = false;
      this.isReading ||= readsFrom >= 0 && at >= readsFrom;
      samples.push(this.clock(Number(bit)));
      // US2066 §5.1.3.2 asks for a pause between the start byte and the first read.
      if (this.hasStartByte && at === START_BYTE - 1 && readsFrom === 0 && !isStatus) this.stimulus.run(20);
      if (accessesIn(bits.slice(0, at + 1)).length === done) continue;
      const { kind, byte } = accesses[done++];
      if (byte === undefined) {
        const lastByte = samples.slice(-8);
        this.expectRead(kind === 'cmd' ? 'status' : 'data', since, this.hasStartByte ? lastByte : lastByte.reverse());
      } else {
        model.deliver(kind, byte);
        this.startBusy(since);
      }
      if (done < accesses.length) since = this.beginAccess();
    }
    this.endFrame();
  }

  private endFrame(): void {
    const { host } = this.test;
    const may = this.isReading ? this.sdo : 0;
    this.set(host === 'other-form' ? { sclk: 0 } : {}, this.times.selectHold.ns, may);
    if (host === 'always-selected') return;
    this.isReading = false;
    this.set({ cs: 1 }, this.halfNs);
  }

  private burst(isData: boolean, isRead: boolean, payload: number[]): void {
    this.frame(serialFrame(this.target.chip, { isData, isRead, payload, ragged: '' }));
  }

  /** Another chip on the same wires gets a write and a read. */
  private visitOther(): void {
    for (const isRead of [false, true]) {
      const bits = serialFrame(this.target.chip, { isData: true, isRead, payload: range(2), ragged: '' });
      for (const bit of bits) this.clock(Number(bit));
    }
  }

  /** SDI takes its level only after the clock has fallen. */
  private clock(sdi: number): Sample {
    const { halfNs } = this;
    const may = this.isReading ? this.sdo : 0;
    const setupNs = this.times.dataSetup.ns;
    this.set({ sclk: 0 }, halfNs - setupNs, may);
    const line = this.set({ sdi }, setupNs, may);
    this.set({ sclk: 1 }, halfNs, may);
    return { pin: this.target.pinout.sdo, lines: [line] };
  }
}
