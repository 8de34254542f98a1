import type { BusyPolicy } from '../../rtl/bus/transfer.ts';
import { Simulator, type Snapshot } from '../../sim/index.ts';
import { LIMITS } from '../input/limits.ts';
import { checkTime } from '../input/time-limit.ts';
import { PORT_AT_POWER_UP, pinsBehindBackpack } from './backpack.ts';
import { type BoardSetup, type BoardSignal, OFTEN_WATCHED } from './board-netlist.ts';
import { boardProgram } from './board-programs.ts';
import type { ChipProfile, DisplayModule } from './chips/profile.ts';
import { PROFILES } from './chips/profiles.ts';
import type { ChipState, Reader, SignalAt } from './chips/state.ts';
import type { CornerName } from './corners.ts';
import { BUS_PINS, type BusName, type IoSupply, idleLevels, is8080, PIN, type PinName, type Supply } from './pins.ts';
import { ReadHold } from './read-hold.ts';

export interface BoardOptions extends BoardSetup {
  /** The host's pins at power-up, which make no edges. Default: idle. */
  levels?: number;
  /** Clocks the chip from its CL or OSC pin, as with CLS low, in place of its own oscillator. */
  externalClockHz?: number;
  /** Checks the assertions in the RTL. The call that breaks one throws. Default false. */
  rules?: boolean;
  /** Default `3.3V`. */
  io?: IoSupply;
  /** Refuses to run past this. Default ten minutes. */
  maxTimeNs?: number;
  /** Clocks the chip only while it is busy or a frame is wanted. The host cannot tell, but blinking and fading stop. */
  skipsIdle?: boolean;
}

/** A byte that has crossed the bus. */
export interface Transfer {
  timeNs: number;
  byte: number;
  isData: boolean;
  isRead: boolean;
  /** The decoder's name for it, such as `CLEAR_DISPLAY`; `NONE` if it was dropped. */
  op: string;
  wasBusy: boolean;
}

const I2C = PIN.scl | PIN.sda;
const BUSY_STEP_NS = 100_000;

/** A powered module on the bench: its connector, its supplies and its time. */
export class Board {
  readonly module: DisplayModule;
  readonly bus: BusName;
  /** The bus that the host is on: `i2c` with a backpack, else `bus`. */
  readonly hostBus: BusName;
  readonly address: number;
  readonly backpack?: number;
  readonly corners: readonly CornerName[];
  /** The host's own pins as it starts. */
  readonly firstLevels: number;
  readonly profile: ChipProfile;
  /** The chip's registers. */
  readonly chip: ChipState;
  readonly simulator: Simulator;
  readonly supplies = { vdd: true, vcc: true, v16: false };
  /** What the host and any backpack drive: a word of `PIN` bits and `DATA_RELEASED`. */
  hostPins: number;
  /** The host has been reset since the module was powered. */
  isWarm = false;

  private readonly setPins: (word: number) => void;
  private readonly readToggle: () => number;
  private readonly readers = new Map<string, Reader>();
  private readonly pinListeners: ((before: number, after: number) => void)[] = [];
  private readonly transferListeners: ((transfer: Transfer) => void)[] = [];
  private readonly supplyListeners: ((supply: Supply, on: boolean) => void)[] = [];
  private readonly alarms: { timeNs: number; ring: () => void }[] = [];
  private readonly missingListeners: ((supply: Supply) => void)[] = [];
  private readonly readHold: ReadHold;
  private readonly maxTimeNs: number;
  private lastToggle = 0;

  constructor(readonly options: BoardOptions) {
    const { module, bus, address, backpack, maxTimeNs = LIMITS.timeNs } = options;
    this.module = module;
    this.bus = bus;
    this.hostBus = backpack === undefined ? bus : 'i2c';
    this.address = address;
    this.backpack = backpack;
    this.corners = options.corners ?? [];
    this.profile = PROFILES[module.chip];
    this.chip = this.profile.stateOf(this.signalAt);
    this.maxTimeNs = maxTimeNs;
    this.readHold = new ReadHold(this);

    const own = options.levels ?? idleLevels(this.hostBus);
    this.firstLevels = own;
    const levels = backpack === undefined ? own : pinsBehindBackpack(own, PORT_AT_POWER_UP);
    // A host's strobe that is under way at power-up has still begun. A backpack's E rises with the supply, and has not.
    const strobes = backpack !== undefined ? 0 : is8080(bus) ? PIN.e | PIN.rw : PIN.e;
    const host = (levels & ~strobes) | (idleLevels(bus) & strobes);
    this.simulator = new Simulator(boardProgram(options), {
      inputs: { host, vdd: 1, vcc: 1 },
      oftenWatched: OFTEN_WATCHED,
      rules: options.rules,
    });
    this.setPins = this.simulator.driver('host');
    this.setPins(levels);
    this.hostPins = levels;
    this.readToggle = this.simulator.reader('transfer_toggle');
    this.tuneOscillator();
  }

  get busyPolicy(): BusyPolicy {
    return this.options.busy ?? 'accept';
  }

  /** Every wire between the host and the chip. */
  get pinNames(): PinName[] {
    return [...new Set([...BUS_PINS[this.hostBus], ...BUS_PINS[this.bus]])];
  }

  /** Where the module answers on I²C, and the `I2cState` of the part that does. */
  get i2cAddress(): number {
    return this.backpack ?? this.address;
  }
  get i2cState(): number {
    return this.backpack === undefined ? (this.chip.i2c?.state() ?? 0) : this.readerAt('backpack.state')();
  }

  get io(): IoSupply {
    return this.options.io ?? '3.3V';
  }

  get timeNs(): number {
    return this.simulator.timeNs;
  }

  /** 0 while the chip has no clock. */
  get oscillatorHz(): number {
    const { profile } = this;
    const part = this.corners.includes('worst-case') ? profile.slowestOscillator : 1;
    const hz = this.options.externalClockHz ?? Math.round(part * profile.oscillatorHz(this.reader('oscillator')()));
    return this.supplies.vdd ? hz : 0;
  }

  /** The wires, with both sides' drivers resolved. */
  get levels(): number {
    return this.reader('levels')();
  }

  /** The pins that the chip drives, and their levels. */
  get chipDrives(): number {
    return this.reader('chip_drives')();
  }
  get chipLevels(): number {
    return this.reader('chip_levels')();
  }

  /** Sets all of the host's pins at once. If both I²C pins change, SDA does so while SCL is low. */
  drive(word: number): void {
    if (this.backpack === undefined) {
      this.apply(word);
      return;
    }
    const port = this.readerAt('backpack.p_out');
    this.apply(pinsBehindBackpack(word, port()));
    // That edge may have moved the port.
    this.apply(pinsBehindBackpack(word, port()));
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
    if (this.readToggle() !== this.lastToggle) this.report();
    if (changed & PIN.res) this.tuneOscillator();
  }

  /** Runs to `timeNs`, or until `isDone`, which is asked when a signal that is being watched has changed. */
  advanceTo(timeNs: number, isDone?: () => boolean): void {
    const { alarms, simulator } = this;
    if (!isDone) this.checkTime(timeNs);
    while (alarms.length > 0 && alarms[0].timeNs < timeNs) {
      this.runTo(Math.max(alarms[0].timeNs, simulator.timeNs), isDone);
      if (isDone?.()) return;
      alarms.shift()?.ring();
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
      for (const listener of this.missingListeners) listener(supply);
      return;
    }
    if (this.supplies[supply] === on) return;
    this.supplies[supply] = on;
    this.simulator.set({ [supply]: Number(on) });
    if (supply === 'vdd') this.simulator.powerUp();
    this.lastToggle = this.readToggle();
    this.tuneOscillator();
    for (const listener of this.supplyListeners) listener(supply, on);
    this.drive(this.hostPins);
  }

  /** The chip, any backpack, the pins, the supplies and the time, as they are now. */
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

  /** After each change of the host's pins, once the chip has answered it, and before any transfer that it ends. */
  onPins(listener: (before: number, after: number) => void): void {
    this.pinListeners.push(listener);
  }

  /** After each byte, once it has taken effect. */
  onTransfer(listener: (transfer: Transfer) => void): void {
    this.transferListeners.push(listener);
  }

  onSupply(listener: (supply: Supply, on: boolean) => void): void {
    this.supplyListeners.push(listener);
  }

  onMissingSupply(listener: (supply: Supply) => void): void {
    this.missingListeners.push(listener);
  }

  /** Reads a signal of the board, of up to 32 bits. */
  reader(name: BoardSignal): Reader {
    return this.readerAt(name);
  }

  /** The level on one of the chip's own ports, which are those of its Verilog. */
  port(name: string): number {
    return this.readerAt(`${this.module.chip}.${name}`)();
  }

  private readerAt(path: string): Reader {
    let read = this.readers.get(path);
    if (!read) {
      read = this.simulator.reader(path);
      this.readers.set(path, read);
    }
    return read;
  }

  /** A reader is compiled when it is first used, since most runs use few of them. */
  private readonly signalAt: SignalAt = (path) => {
    let read: Reader | undefined;
    return () => {
      read ??= this.simulator.reader(`${this.module.chip}.${path}`);
      return read();
    };
  };

  private report(): void {
    this.lastToggle ^= 1;
    const tap = this.readerAt('transfer')();
    const transfer = {
      timeNs: this.timeNs,
      byte: tap & 0xff,
      isData: (tap & 0x100) !== 0,
      isRead: (tap & 0x200) !== 0,
      wasBusy: (tap & 0x400) !== 0,
      op: this.profile.ops.names[tap >> 11],
    };
    this.tuneOscillator();
    for (const listener of this.transferListeners) listener(transfer);
  }

  private tuneOscillator(): void {
    this.simulator.clockHz = this.oscillatorHz;
  }
}
