import type { ChipCorner, ChipOptions } from '../../../rtl/chip-options.ts';
import type { TableName } from '../../../rtl/fonts/charmaps.ts';
import type { ChipName } from '../../../rtl/index.ts';
import type { Builder, Operand, Signal, States, Value } from '../../../sim/index.ts';
import type { GlassLayout } from '../glass/layout.ts';
import type { ModuleChoice } from '../modules/description.ts';
import type { BusName, PinName, Supply } from '../pins.ts';
import type { RamName, RamPlace } from './rams.ts';
import type { SettingCommands, Settings } from './setting-commands.ts';
import type { ChipState, SignalAt } from './state.ts';
import type { AcTables } from './timing.ts';
import type { ChipTraces } from './traces.ts';

/** What a module brings out to its host, beside the pins of its buses. */
export interface Pinout {
  res: boolean;
  /** CS# must be low for I²C too. */
  selectsI2c?: boolean;
  supplies: readonly Supply[];
  /** The buses that its sheet allows with 5 V I/O. Default: all. */
  busesAt5V?: readonly BusName[];
  /** The module's own sheet has a power sequence, in which VCC settles for this long both ways. */
  vccSettlingNs?: number;
}

/** A display module: a chip, its straps and its glass. */
export interface DisplayModule {
  name: string;
  /** What `moduleNamed` makes it of again, with no file: its name, or its description. */
  choice: ModuleChoice;
  chip: ChipName;
  glass: GlassLayout;
  /** The first is the default. */
  buses: readonly BusName[];
  connector: Pinout;
  /** The chip's strap pins, apart from those that choose the bus. */
  straps: Record<string, number>;
  /** The settings that the glass is wired for, by the datasheet's names. */
  upright: Record<string, number>;
}

export interface Mounting extends ChipOptions {
  module: DisplayModule;
  bus: BusName;
  address: number;
  clk: Signal;
  /** The panel's supply is fed from outside. */
  v16?: Value;
  /** The connector's pins as the chip gets them. `d` is D7..D0. */
  pins: Record<Exclude<PinName, `d${number}`> | 'd', Value>;
}

/** What a chip, once it is on a board, offers the rest of the board. */
export interface Mounted {
  /** The chip's side of the connector. */
  dOut: Value;
  dEnable: Value;
  sdo: Value;
  sdoEnable: Value;
  pullsSda: Value;

  seg: Value;
  com: Value;
  fr: Value;
  contrast: Value;
  fadedOut: Operand;
  /** The setting of the oscillator, for `oscillatorHz`. */
  oscillator: Value;

  /** Looks into the scan pipeline, from which the glass takes its text but never a dot. */
  scan: {
    rowEnd: Value;
    /** The fetch of a frame begins at the next clock. */
    restart: Value;
    row: Value;
    /** A character passes: its code and its dots, with the leftmost on top of the cell's width. */
    take: Value;
    code: Value;
    dots: Value;
    /** The row is one of the 5 × 10 font's last three, which spill into the cells below. */
    spills: Operand;
    /** Dots by which the row is scrolled left. */
    scroll: Operand;
    /** The picture is text, of the glass's font width and the right way round. */
    legible: Value;
    /** The place of the selected table in `fonts`, and the codes below which CGRAM shows. */
    font: Value;
    customCodes: Operand;
  };
}

/** All that the bench knows about a chip. */
export interface ChipProfile<State extends ChipState = ChipState> {
  label: string;
  timing: AcTables;
  /** The names of the decoder's `op`. */
  ops: States;
  /** The font tables that it can select. */
  fonts: readonly TableName[];
  /** 2 where the scan fetches a slave's character after each of the master's. */
  fetchesPerCell: number;
  /** How a serial frame opens: with the US2066's start byte, or with the two bits RS and R/W. */
  serialFraming: 'start-byte' | 'rs-rw';
  /** The I²C addresses that its SA0 pin chooses from. Without it, the address is a parameter of the model. */
  strappedAddresses?: readonly number[];
  /** The longest that a sheet or a module's maker asks a host to wait, from the start of a run. */
  powerOnNs: number;
  /** A status read tells BF. */
  hasBusyFlag: boolean;
  /** A move of the address loads the read latch, so no dummy read follows it. */
  prefetches: boolean;
  /** A run of zero nibbles brings a 4-bit bus back in step. */
  resynchronises: boolean;
  resetKeepsDdram: boolean;
  /** The path of the blink timer's phase, below the chip's instance. */
  blinkPhase: string;
  rams: Partial<Record<RamName, RamPlace>>;
  traces: ChipTraces;
  /** The blocks that time blinking and fading, and the blocks or registers that commands set. */
  slowEffects: readonly string[];
  settings: readonly string[];
  /** Commands that end any wait for an argument and select the basic command set, from any state. */
  backToBasicSet: readonly number[];
  corners: readonly ChipCorner[];
  /** The oscillator's minimum, as a part of its typical frequency. 1 where the sheet gives none. */
  slowestOscillator: number;
  stateOf(at: SignalAt): State;
  commandsFor(settings: Settings, chip: State): SettingCommands;
  oscillatorHz(setting: number): number;
  /** The levels of the pins that choose a bus. */
  busStraps(bus: BusName): Record<string, number>;
  /** Places the chip on a board, as an instance with the chip's name, and straps it. */
  mount(m: Builder, mounting: Mounting): Mounted;
}

/** Probes below one instance. */
export function probesInto(m: Builder, instance: string): (path: string) => Signal {
  return (path) => m.probe(`${instance}.${path}`);
}
