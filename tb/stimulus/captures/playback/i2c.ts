import { PIN } from '../../../board/pins.ts';
import { addressFlagOf } from '../../../observe/connector-advice.ts';
import { hex } from '../../../observe/monitors/wording.ts';
import { HAS_X, Playback } from './playback.ts';

/** One period of SCL, from its fall. */
interface Slot {
  /** Whether the target, not the host, sets SDA in it. */
  isTargets: boolean;
  fallNs: number;
  /** The last change of SDA before SCL rose. */
  changeNs: number;
  rise?: { timeNs: number; levels: number };
}

const ACKNOWLEDGE = 8;
export const SDA_DRIVEN_HIGH =
  'the host drove SDA high while the module pulled it low; let go of SDA for a 1, and never drive it high';

/**
 * SDA is shared, so the protocol is followed to learn whose each bit is. Where SDA changes hands, the recording
 * cannot show when the host moved it. Such a slot is held back until it is over, and played with a clean edge.
 */
export class I2cPlayback extends Playback {
  private inTransaction = false;
  /** The bits clocked so far in this byte, as recorded and as our chip saw them. */
  private count = 0;
  private real = 0;
  private ours = 0;
  /** The address byte with its R/W bit, once it has been acknowledged or refused. */
  private header?: number;
  private targetSends = false;
  private targetHadLastSlot = false;
  private held?: Slot;
  /** The addresses at which something answered in the recording. */
  private readonly answered = new Set<number>();

  override get isHoldingBack(): boolean {
    return this.held !== undefined;
  }

  play(timeNs: number, before: number, after: number): void {
    const [rose, fell] = [after & ~before, before & ~after];
    const isCondition = Boolean(before & after & PIN.scl && (rose | fell) & PIN.sda);
    if (this.held && !isCondition && !(fell & PIN.scl)) {
      if ((rose | fell) & PIN.sda) this.held.changeNs = timeNs;
      if (rose & PIN.scl) this.held.rise = { timeNs, levels: after };
      return;
    }
    this.playHeldSlot(isCondition);
    if (fell & PIN.scl) this.beginSlot(timeNs);
    this.drive(timeNs, this.held ? (after & ~PIN.sda) | (this.board.hostPins & PIN.sda) : after);
    if (rose & PIN.scl) this.clockIn(after, false);
    if (isCondition) this.restart(Boolean(fell & PIN.sda));
  }

  end(): boolean {
    this.playHeldSlot(false);
    const address = this.board.connector.address;
    if (this.answered.size > 0 && !this.answered.has(address)) {
      const others = Array.from(this.answered, (other) => hex(other)).join(', ');
      this.differs(
        'address',
        () =>
          `in the recording a chip acknowledges at ${others}, but none at ${hex(address)}, where the model is; ` +
          `if the display is strapped to another address, give ${addressFlagOf(this.board, true)}`,
      );
    }
    return this.inTransaction;
  }

  /** After a START or a STOP. */
  private restart(started: boolean): void {
    this.inTransaction = started;
    this.count = 0;
    this.header = undefined;
    this.targetSends = this.targetHadLastSlot = false;
  }

  private beginSlot(fallNs: number): void {
    const isTargets = this.inTransaction && (this.count === ACKNOWLEDGE) !== this.targetSends;
    if (isTargets || this.targetHadLastSlot) this.held = { isTargets, fallNs, changeNs: fallNs };
    this.targetHadLastSlot = isTargets;
  }

  /** A slot that ends in a START or a STOP was the host's after all. Other chips' answers are played as recorded. */
  private playHeldSlot(endsInCondition: boolean): void {
    const { held } = this;
    this.held = undefined;
    if (!held?.rise) return;
    const { timeNs, levels } = held.rise;
    const isOurs =
      held.isTargets && !endsInCondition && (this.header ?? this.real) >> 1 === this.board.connector.address;
    const word = isOurs ? levels | PIN.sda : levels;
    const middleNs = Math.floor((held.fallNs + timeNs) / 2);
    this.drive(held.isTargets ? middleNs : Math.max(middleNs, held.changeNs), word & ~PIN.scl);
    this.drive(timeNs, word);
    this.clockIn(levels, isOurs);
  }

  private clockIn(levels: number, isOurs: boolean): void {
    if (!this.inTransaction) return;
    const clashes = levels & HAS_X && this.board.chipDrives & PIN.sda;
    if (clashes) this.clashes('SDA high', (place) => `at ${place} ${SDA_DRIVEN_HIGH}`);
    const real = levels & PIN.sda && !clashes ? 1 : 0;
    const ours = isOurs ? Number((this.board.levels & PIN.sda) !== 0) : real;
    if (this.count === ACKNOWLEDGE) {
      this.acknowledge(real === 0, ours === 0);
      return;
    }
    this.real = ((this.real << 1) | real) & 0xff;
    this.ours = ((this.ours << 1) | ours) & 0xff;
    this.count++;
    if (this.count === 8 && this.real !== this.ours) this.readDiffers('read', hex(this.real), hex(this.ours));
  }

  private acknowledge(real: boolean, ours: boolean): void {
    if (real !== ours) {
      const what = this.header === undefined ? `the address ${hex(this.real >> 1)}` : `the byte ${hex(this.real)}`;
      const [does, doesNot] = real ? ['recorded chip', 'model'] : ['model', 'recorded chip'];
      const advice = "check the real module's supply, reset and address pins, and that its SDA output is connected";
      this.differs(does, () => `the ${does} acknowledges ${what}, but the ${doesNot} does not; ${advice}`);
    }
    if (this.header === undefined && real) this.answered.add(this.real >> 1);
    this.header ??= this.real;
    this.targetSends = real && (this.header & 1) === 1;
    this.count = 0;
  }
}
