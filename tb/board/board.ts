import type { Snapshot } from '../../sim/index.ts';
import { LIMITS } from '../input/limits.ts';
import { checkTime } from '../input/time-limit.ts';
import { type BoardOptions, BoardState, pinsAtPowerUp } from './board-state.ts';
import { hook } from './hook.ts';
import { PIN, type Supply } from './pins.ts';
import { ReadHold } from './read-hold.ts';
import { lastTransferOf, type Transfer } from './transfer.ts';

const I2C = PIN.scl | PIN.sda;
const BUSY_STEP_NS = 100_000;

/** The three parts of a bit on I²C: from SDA's change to the rise of SCL, to its fall, and to the next change. */
export interface BitTimes {
  setup: number;
  high: number;
  hold: number;
}

/** Is offered the eight bits of a byte as they begin. It must refuse if the chip is not at the start of a byte too. */
type TakesByte = (byte: number, times: BitTimes) => boolean;

/** A powered module on the bench, and all that changes it: the host's pins, the supplies and time. */
export class Board extends BoardState {
  /** What the host and any adapter drive: a word of `PIN` bits and `DATA_RELEASED`. */
  hostPins: number;
  /** The host has been reset since the module was powered. */
  isWarm = false;

  /** After each change of the reset pin, with whether it is now high. */
  readonly onReset = hook<boolean>();
  /** After each byte, once it has taken effect. */
  readonly onTransfer = hook<Transfer>();
  readonly onSupply = hook<Supply, boolean>();
  readonly onMissingSupply = hook<Supply>();
  /** Once the host is back from its reset, and before its first byte. */
  readonly onHostReset = hook();
  readonly onInputEnded = hook();

  private readonly setPins: (word: number) => void;
  private readonly readToggle: () => number;
  private readonly pinListeners: ((before: number, after: number) => void)[] = [];
  private readonly alarms: { timeNs: number; ring: () => void }[] = [];
  private readonly readHold: ReadHold;
  private readonly maxTimeNs: number;
  private lastToggle = 0;
  private takesByte?: TakesByte;

  constructor(options: BoardOptions) {
    super(options);
    this.maxTimeNs = options.maxTimeNs ?? LIMITS.timeNs;
    this.readHold = new ReadHold(this);
    this.hostPins = pinsAtPowerUp(this);
    this.setPins = this.simulator.driver('host');
    this.setPins(this.hostPins);
    this.readToggle = this.simulator.reader('transfer_toggle');
    this.tuneOscillator();
  }

  /** Sets all of the host's pins at once. If both I²C pins change, SDA does so while SCL is low. */
  drive(word: number): void {
    const { connector } = this;
    this.apply(connector.relay?.(word, this.readerAt) ?? word);
    // That edge may have moved the adapter's outputs.
    if (connector.relay) this.apply(connector.relay(word, this.readerAt));
  }

  private apply(word: number): void {
    const before = this.hostPins;
    const changed = before ^ word;
    if (changed === 0) return;
    if ((changed & I2C) === I2C) {
      this.apply(word & PIN.scl ? word ^ PIN.scl : word ^ PIN.sda);
      this.apply(word);
      return;
    }
    if (changed & this.readHold.edges) this.readHold.changing(before, word);
    this.hostPins = word;
    this.setPins(word);
    const { pinListeners } = this;
    for (let at = 0; at < pinListeners.length; at++) pinListeners[at](before, word);
    if (changed & PIN.res) this.onReset.tell((word & PIN.res) !== 0);
    if (this.readToggle() !== this.lastToggle) this.report();
    if (changed & PIN.res) this.tuneOscillator();
  }

  /**
   * Clocks out the eight bits of an I²C byte. The chip's two sides meet only at the ninth clock, so all the bus's edges
   * come first, and then all the oscillator's in one call. Does nothing, and returns false, if anyone needs them in turn.
   */
  driveByte(byte: number, times: BitTimes): boolean {
    const { simulator, setPins } = this;
    const endNs = simulator.timeNs + 8 * (times.setup + times.high + times.hold);
    const isAlone = this.pinListeners.length === 1 && this.alarms.length === 0 && !simulator.isObserved;
    if (!isAlone || endNs > this.maxTimeNs || !this.takesByte?.(byte, times)) return false;
    let word = this.hostPins;
    for (let bit = 7; bit >= 0; bit--) {
      if (((byte >> bit) & 1) !== (word & PIN.sda ? 1 : 0)) {
        word ^= PIN.sda;
        setPins(word);
      }
      setPins(word | PIN.scl);
      setPins(word);
    }
    this.hostPins = word;
    this.runTo(endNs);
    return true;
  }

  /** Runs to `timeNs`, or until `isDone`, which is asked when a signal that is being watched has changed. */
  advanceTo(timeNs: number, isDone?: () => boolean): void {
    const { alarms, simulator } = this;
    if (!isDone) this.checkTime(timeNs);
    while (alarms.length > 0 && alarms[0].timeNs < timeNs) {
      this.runTo(Math.max(alarms[0].timeNs, simulator.timeNs), isDone);
      if (isDone?.()) return;
      alarms.shift()?.ring();
      if (isDone?.()) return;
    }
    this.runTo(timeNs, isDone);
  }

  private runTo(timeNs: number, isDone?: () => boolean): void {
    const { simulator } = this;
    if (isDone || !this.options.skipsIdle) {
      simulator.advanceTo(timeNs, isDone);
      return;
    }
    const busy = this.reader('busy');
    while (simulator.timeNs < timeNs && busy() && simulator.clockHz > 0) {
      simulator.advanceTo(Math.min(timeNs, simulator.timeNs + BUSY_STEP_NS));
    }
    simulator.skipTo(timeNs);
  }

  checkTime(timeNs: number): void {
    checkTime(timeNs, this.maxTimeNs);
  }

  /** Calls `ring` as time moves on from `timeNs`. */
  at(timeNs: number, ring: () => void): void {
    this.alarms.push({ timeNs, ring });
    this.alarms.sort((a, b) => a.timeNs - b.timeNs);
  }

  /** Without `vdd` the chip forgets everything, its RAM too. A supply that the module has no pin for does nothing. */
  setSupply(supply: Supply, on: boolean): void {
    if (!this.module.connector.supplies.includes(supply)) {
      this.onMissingSupply.tell(supply);
      return;
    }
    if (this.supplies[supply] === on) return;
    this.supplies[supply] = on;
    this.simulator.set({ [supply]: Number(on) });
    if (supply === 'vdd') this.simulator.powerUp();
    this.lastToggle = this.readToggle();
    this.tuneOscillator();
    this.onSupply.tell(supply, on);
    this.drive(this.hostPins);
  }

  /** Marks in the waveforms where the input ends, and the scan of the result begins. */
  endInput(): void {
    this.simulator.set({ input_ended: 1 });
    this.onInputEnded.tell();
  }

  /** The chip, any adapter, the pins, the supplies and the time, as they are now. */
  save(): Snapshot {
    return this.simulator.save();
  }

  /** Goes on from a snapshot of any board with the same set-up. Listeners and alarms are not part of it, and are not told. */
  restore(snapshot: Snapshot): void {
    this.simulator.restore(snapshot);
    this.readHold.end();
    this.hostPins = this.readerAt('host')();
    for (const supply of Object.keys(this.supplies) as Supply[]) this.supplies[supply] = this.readerAt(supply)() === 1;
    this.lastToggle = this.readToggle();
    this.tuneOscillator();
  }

  /** Another board in the same state, which nothing listens to and no limit stops. */
  copy(): Board {
    const copy = new Board({ ...this.options, maxTimeNs: Number.POSITIVE_INFINITY });
    copy.restore(this.save());
    return copy;
  }

  /**
   * After each change of the host's pins, once the chip has answered it, and before any transfer that it ends.
   * With `takesByte`, the listener needs no edge within an I²C byte for the whole of which that returns true.
   */
  onPins(listener: (before: number, after: number) => void, takesByte?: TakesByte): void {
    this.pinListeners.push(listener);
    this.takesByte ??= takesByte;
  }

  private report(): void {
    this.lastToggle ^= 1;
    const transfer = lastTransferOf(this);
    if (transfer.op !== 'WRITE_RAM') this.tuneOscillator();
    this.onTransfer.tell(transfer);
  }

  private tuneOscillator(): void {
    this.simulator.clockHz = this.oscillatorHz;
  }
}
