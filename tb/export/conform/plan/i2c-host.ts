import { fromI2c, type Kind } from '../../../reference/framing.ts';
import { range } from '../../../reference/scan.ts';
import { Host, type Sample } from './host.ts';

/** Fast mode, in nanoseconds, which meets both chips' tables. */
const TIMES = { cycle: 2500, hold: 300, setup: 1000, high: 1200, condition: 600, idle: 1300 };
const CONTROL = { cmd: 0x00, data: 0x40 };

/**
 * I²C. If `always-selected`, a repeated START takes the place of each STOP. In the `other-form`, a STOP parts a read
 * from its control byte, which is left out if the last one serves.
 */
export class I2cHost extends Host {
  private readonly scale = this.slowness(TIMES.cycle);
  private readonly sdaPin = this.target.pinout.sda ?? 0;
  /** The D/C# of the last control byte, and whether a read has followed it. */
  private last?: { kind: Kind; wasRead: boolean };
  private may = 0;

  write(kind: Kind, bytes: readonly number[]): void {
    const payloads = this.test.host === 'bursts' ? [bytes] : bytes.map((byte) => [byte]);
    for (const payload of payloads) {
      if (this.test.host === 'shared-bus') this.disturb();
      this.transaction(this.test.address, [CONTROL[kind], ...payload]);
    }
  }

  read(from: 'status' | 'data', count: number): void {
    const { host, address } = this.test;
    const kind = from === 'data' ? 'data' : 'cmd';
    for (const bytes of host === 'bursts' ? [count] : Array(count).fill(1)) {
      let since = from === 'data' ? this.beginAccess() : this.stimulus.clocks;
      // No source says whether a lone control byte is a write, which would restart the US2066's alternation.
      if (this.last?.kind !== kind || !(this.last.wasRead || host === 'other-form')) {
        this.start();
        for (const byte of [address << 1, CONTROL[kind]]) this.send(byte, true);
        if (host === 'other-form') this.stop();
      }
      this.last = { kind, wasRead: true };
      this.start();
      this.send((address << 1) | 1, true);
      for (const at of range(bytes)) {
        const samples = range(8).map(() => this.clock(1, true));
        this.clock(Number(at === bytes - 1), false);
        this.expectRead(from, since, samples.reverse());
        if (at < bytes - 1) since = this.beginAccess();
      }
      this.end();
    }
  }

  /** A write from START to STOP. The clock pauses while the chip is busy. */
  transaction(address: number, bytes: readonly number[]): void {
    const isOurs = address === this.test.address;
    const accesses = isOurs ? fromI2c(bytes) : [];
    if (isOurs) this.model.checkI2c(bytes);
    if (accesses.length > 0) this.beginAccess();
    this.start();
    this.send(address << 1, isOurs);
    let done = 0;
    for (const [at, byte] of bytes.entries()) {
      const isPayload = isOurs && fromI2c(bytes.slice(0, at + 1)).length > done;
      const since = isPayload ? this.beginAccess() : 0;
      this.send(byte, isOurs);
      if (isOurs && !isPayload) this.last = { kind: byte & CONTROL.data ? 'data' : 'cmd', wasRead: false };
      if (!isPayload) continue;
      this.rest();
      this.model.deliver(accesses[done++].kind, byte);
      this.startBusy(since);
    }
    this.end();
  }

  override reset(): void {
    if (!this.wires.sclk) this.stop();
    this.last = undefined;
    super.reset();
  }

  /** Traffic for other chips, which holds this one's address as data, and a byte that a STOP cuts short. */
  private disturb(): void {
    const { address } = this.test;
    const other = address ^ (1 << (this.answers.length % 7));
    this.letBusyPass();
    for (const direction of [0, 1]) {
      this.start();
      for (const byte of [(other << 1) | direction, address << 1, CONTROL.data, 0x55]) this.send(byte, false);
    }
    this.start();
    for (const byte of [address << 1, CONTROL.data]) this.send(byte, true);
    for (const bit of range(this.answers.length % 6)) this.clock(bit & 1, false);
    this.stop();
    // Clocks without a START mean nothing.
    for (const byte of [address << 1, CONTROL.data, 0x55]) this.send(byte, false);
  }

  private send(byte: number, isAcknowledged: boolean): void {
    for (const bit of range(8)) this.clock((byte >> (7 - bit)) & 1, false);
    const sample = this.clock(0, isAcknowledged);
    const doubt = undefined;
    if (isAcknowledged)
      this.answers.push({ what: 'acknowledge', samples: [sample], wanted: [{ mask: 1, byte: 0, doubt }], doubt });
  }

  /** One bit, which ends with SCL high. */
  private clock(sdi: number, isPortsTurn: boolean): Sample {
    this.fall(isPortsTurn);
    return { pin: this.sdaPin, lines: [this.step({ sdi }, TIMES.setup), this.step({ sclk: 1 }, TIMES.high)] };
  }

  /** The port has until the end of the clock's low time to let go of SDA. */
  private fall(isPortsTurn: boolean): void {
    const next = isPortsTurn ? 1 << this.sdaPin : 0;
    this.may |= next;
    this.step({ sclk: 0 }, TIMES.hold);
    this.may = next;
  }

  private start(): void {
    if (!this.wires.sclk || !this.wires.sdi) this.clock(1, false);
    this.step({ sdi: 0 }, TIMES.condition);
  }

  private end(): void {
    if (this.test.host !== 'always-selected') this.stop();
    else this.rest();
  }

  private rest(): void {
    this.fall(false);
    this.step({}, TIMES.setup);
  }

  private stop(): void {
    this.clock(0, false);
    this.step({ sdi: 1 }, TIMES.idle);
  }

  private step(wires: { sclk?: number; sdi?: number }, ns: number): number {
    return this.set(wires, ns * this.scale, this.may);
  }
}
