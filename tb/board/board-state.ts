import type { BusyPolicy } from '../../rtl/bus/transfer.ts';
import { Simulator } from '../../sim/index.ts';
import { type BoardSetup, type BoardSignal, OFTEN_WATCHED } from './board-netlist.ts';
import { boardProgram } from './board-programs.ts';
import type { ChipProfile, DisplayModule } from './chips/profile.ts';
import { PROFILES } from './chips/profiles.ts';
import type { ChipState, Reader, SignalAt } from './chips/state.ts';
import type { Connector } from './connector.ts';
import { connectorOf } from './connectors.ts';
import type { CornerName } from './corners.ts';
import { BUS_PINS, type BusName, type IoSupply, idleLevels, is8080, PIN, type PinName } from './pins.ts';

export interface BoardOptions extends BoardSetup {
  /** The host's pins at power-up, which make no edges. Default: idle. */
  levels?: number;
  /** The host switches VDD, so that is off at first. */
  startsOff?: boolean;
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

export const pinsAtPowerUp = ({ connector, firstLevels }: BoardState) => connector.relay?.(firstLevels) ?? firstLevels;

/** What can be read from a board: its set-up, its wires and the chip's registers. */
export abstract class BoardState {
  readonly module: DisplayModule;
  /** The chip's own bus and I²C address. The host's are the connector's. */
  readonly bus: BusName;
  readonly address: number;
  readonly connector: Connector;
  readonly corners: readonly CornerName[];
  /** The host's own pins as it starts. */
  readonly firstLevels: number;
  readonly profile: ChipProfile;
  /** The chip's registers. */
  readonly chip: ChipState;
  readonly simulator: Simulator;
  readonly supplies = { vdd: true, vcc: true, v16: false };

  private readonly readers = new Map<string, Reader>();
  private readonly readLevels: Reader;
  private readonly readOscillator: Reader;
  /** Of the nominal frequency. */
  private readonly oscillatorShare: number;

  constructor(readonly options: BoardOptions) {
    const { module, bus, address } = options;
    this.module = module;
    this.bus = bus;
    this.address = address;
    this.connector = connectorOf(options);
    this.corners = options.corners ?? [];
    this.supplies.vdd = !options.startsOff;
    this.profile = PROFILES[module.chip];
    this.chip = this.profile.stateOf(this.signalAt);
    this.firstLevels = options.levels ?? idleLevels(this.connector.bus);

    // A host's strobe that is under way at power-up has still begun.
    const strobes = this.connector.raisesStrobe ? 0 : is8080(bus) ? PIN.e | PIN.rw : PIN.e;
    const host = (pinsAtPowerUp(this) & ~strobes) | (idleLevels(bus) & strobes);
    this.simulator = new Simulator(boardProgram(options), {
      inputs: { host, vdd: Number(this.supplies.vdd), vcc: 1 },
      oftenWatched: OFTEN_WATCHED,
      rules: options.rules,
    });
    this.readLevels = this.reader('levels');
    this.readOscillator = this.reader('oscillator');
    this.oscillatorShare = this.corners.includes('worst-case') ? this.profile.slowestOscillator : 1;
  }

  get busyPolicy(): BusyPolicy {
    return this.options.busy ?? 'accept';
  }

  /** Every wire between the host and the chip. */
  get pinNames(): PinName[] {
    return [...new Set([...BUS_PINS[this.connector.bus], ...BUS_PINS[this.bus]])];
  }

  /** The `I2cState` of the part that answers the host. */
  get i2cState(): number {
    const { instance } = this.connector;
    return instance ? this.readerAt(`${instance}.state`)() : (this.chip.i2c?.state() ?? 0);
  }

  get io(): IoSupply {
    return this.options.io ?? '3.3V';
  }

  get timeNs(): number {
    return this.simulator.timeNs;
  }

  /** 0 while the chip has no clock. */
  get oscillatorHz(): number {
    const { options, profile, oscillatorShare } = this;
    const hz = options.externalClockHz ?? Math.round(oscillatorShare * profile.oscillatorHz(this.readOscillator()));
    return this.supplies.vdd ? hz : 0;
  }

  /** The wires, with both sides' drivers resolved. */
  get levels(): number {
    return this.readLevels();
  }

  /** The pins that the chip drives, and their levels. */
  get chipDrives(): number {
    return this.reader('chip_drives')();
  }
  get chipLevels(): number {
    return this.reader('chip_levels')();
  }

  /** Reads a signal of the board, of up to 32 bits. */
  reader(name: BoardSignal): Reader {
    return this.readerAt(name);
  }

  /** The level on one of the chip's own ports, which are those of its Verilog. */
  port(name: string): number {
    return this.readerAt(`${this.module.chip}.${name}`)();
  }

  protected readonly readerAt = (path: string): Reader => {
    let read = this.readers.get(path);
    if (!read) {
      read = this.simulator.reader(path);
      this.readers.set(path, read);
    }
    return read;
  };

  /** A reader is compiled when it is first used, since most runs use few of them. */
  private readonly signalAt: SignalAt = (path) => {
    let read: Reader | undefined;
    return () => {
      read ??= this.simulator.reader(`${this.module.chip}.${path}`);
      return read();
    };
  };
}
