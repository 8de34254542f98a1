import type { ChipOptions } from '../../rtl/chip-options.ts';
import { type Builder, concat, constant, type Design, defineModule, input, mux, type Value } from '../../sim/index.ts';
import type { Mounted } from './chips/profile.ts';
import { PROFILES } from './chips/profiles.ts';
import { behindConnector } from './connector-pins.ts';
import { type ConnectorSetup, connectorOf } from './connectors.ts';
import type { ControllerWiring } from './controller.ts';
import { type CornerSetup, isChipCorner } from './corners.ts';
import { recordFetches } from './glass/fetch-recorder.ts';
import { bitOf, DATA, DATA_RELEASED, idleLevels, maskOf, PIN, type PinName } from './pins.ts';

export interface BoardSetup extends Omit<ChipOptions, 'corners' | 'address'>, Partial<CornerSetup>, ConnectorSetup {
  /** A host that is written in the HDL. */
  controller?: ControllerWiring;
  /** For fault injection: changes the netlist before it is compiled. Pass the same function to share the result. */
  alter?: (design: Design) => void;
}

/** The wires of the board that the glass watches, and those that tell of the next row and of BF. */
export const GLASS_SIGNALS = ['seg', 'com', 'brightness', 'fr', 'scanning', 'oscillator'];
export const OFTEN_WATCHED = [...GLASS_SIGNALS, 'row_parity', 'busy'];

/** The board's own wires that may be read from outside. */
export const BOARD_SIGNALS = [
  'levels',
  'chip_drives',
  'chip_levels',
  'contended',
  'oscillator',
  'scanning',
  'busy',
  'fr',
  'legible',
  'fetch_bank',
  'transfer',
  'transfer_byte',
] as const;
export type BoardSignal = (typeof BOARD_SIGNALS)[number];

export const WORD = 19;

export const chipCornersOf = ({ corners = [] }: BoardSetup) => corners.filter(isChipCorner);
/** What D3..D0 read where nothing drives them. */
export const lowPinsOf = ({ corners = [] }: BoardSetup) => (corners.includes('floating-high') ? 0x0f : 0);

/** Equal for set-ups that give the same netlist, if neither has a font, a controller or an alteration. */
export function netlistKey(setup: BoardSetup): string {
  const { module, bus, address, busy = 'accept' } = setup;
  // Neither the name nor the size of the glass is in the netlist, so most glass shares a board.
  const { chip, connector, straps, upright, glass } = module;
  const circuit = JSON.stringify([chip, connector, straps, upright, glass.cellWidth, glass.hasSlave]);
  return [circuit, bus, address, connectorOf(setup).settings, busy, chipCornersOf(setup), lowPinsOf(setup)].join();
}

/**
 * A module's circuit board: the chip with its straps, any slave, the connector, and taps for the monitors and the
 * glass. It is a netlist too, so straps fold away when it is compiled.
 */
export function boardNetlist(setup: BoardSetup) {
  const { module, bus } = setup;
  const { connector } = module;
  const ports = {
    clk: input(1),
    host: input(WORD),
    vdd: input(1),
    vcc: input(1),
    v16: input(1),
    input_ended: input(1),
    // For `ReadHold`: the pins whose old levels still stand, and those levels.
    held: input(WORD),
    held_levels: input(WORD),
    ...setup.controller?.boardPorts,
  };
  return defineModule('board', ports, (m, io) => {
    const chipDrives = m.wire('chip_drives', WORD);
    const pullsSda = m.wire('pulls_sda', 1);
    // An unpowered chip sees nothing, and a pin that the bus lacks is not connected.
    const heard = mux(io.vdd, io.host, idleLevels(bus)).and(maskOf(bus));
    const pin = (name: PinName) => heard.bit(bitOf(PIN[name]));
    const deselected = io.host.bit(bitOf(PIN.cs));
    const pins = behindConnector(connector, { pin, d: heard.bits(7, 0).or(lowPinsOf(setup)), deselected });
    const chip = PROFILES[module.chip].mount(m, {
      ...setup,
      corners: chipCornersOf(setup),
      clk: io.clk,
      ...(connector.supplies.includes('v16') && { v16: io.v16 }),
      pins: { ...pins, sda: pins.sda.and(pullsSda.not()) },
    });
    m.assign(pullsSda, m.crossing('open_drain', chip.pullsSda, 'protocol', 'It turns while SCL is low.'));

    const adapterDrives = connectorOf(setup).mount?.(m, {
      i2c: mux(io.vdd, io.host, idleLevels('i2c')),
      pulledLow: chip.dEnable.and(chip.dOut.not()),
    });
    const word = (data: Value, sda: Value, sdo: Value) =>
      data
        .extend(WORD)
        .or(sda.extend(WORD).shl(bitOf(PIN.sda)), sdo.extend(WORD).shl(bitOf(PIN.sdo)))
        .and(maskOf(bus));
    m.assign(chipDrives, word(chip.dEnable, pullsSda, chip.sdoEnable).or(adapterDrives ?? 0));
    const chipLevels = m.wire('chip_levels', word(chip.dOut, constant(0, 1), chip.sdo).and(chipDrives));
    const padDrives = m.wire('pad_drives', chipDrives.or(io.held));
    const padLevels = chipLevels.and(io.held.not()).or(io.held_levels);
    // On the data pins the host wins while it drives them.
    const yielded = padDrives.and(mux(io.host.bit(bitOf(DATA_RELEASED)), 2 ** WORD - 1, PIN.sda | PIN.sdo));
    const levels = m.wire('levels', io.host.and(yielded.not()).or(padLevels.and(yielded)));
    setup.controller?.mount(m, io, levels);
    m.wire('contended', chipDrives.and(yielded.not(), DATA));

    m.wire('oscillator', chip.oscillator);
    m.wire('scanning', io.vdd.and(pins.res));
    tapTransfers(m, setup);
    tapGlass(m, chip, io.vdd.and(io.vcc));
  });
}

/** Keeps the last byte that crossed the bus, and what the chip made of it. */
export function tapTransfers(m: Builder, { module: { chip } }: BoardSetup): void {
  const [clock, write, read, rs, data, readData, op, busy] = [
    'bus.host_clk',
    'bus.write',
    'bus.read',
    'bus.rs',
    'bus.data',
    'read_data',
    'decoder.op',
    'busy',
  ].map((path) => m.probe(`${chip}.${path}`));
  const seen = {
    op,
    was_busy: m.crossing('busy', busy, 'protocol', 'Only the log reads it.'),
    read,
    rs,
    byte: mux(write, data, m.crossing('byte_read', readData, 'protocol', 'Only the log reads it.')),
  };
  const toggle = m.reg('transfer_toggle', 1, { clock });
  const kept = Object.entries(seen).map(([name, value]) => {
    const register = m.reg(`transfer_${name}`, value === op ? PROFILES[chip].ops : value.width, { clock });
    m.when(write.or(read), () => m.next(register, value));
    return register;
  });
  m.when(write.or(read), () => m.next(toggle, toggle.not()));
  m.wire('transfer', concat(...kept));
}

function tapGlass(m: Builder, { seg, com, fr, contrast, fadedOut, scan }: Mounted, powered: Value): void {
  m.wire('seg', seg);
  m.wire('com', mux(powered, com, 0));
  m.wire('fr', fr);
  const dark = m.wire('faded_out', 1, fadedOut);
  /** In 256ths. */
  m.wire('brightness', mux(dark, 0, contrast.extend(9).add(1)));

  m.wire('row_end', scan.rowEnd);
  m.wire('fetch_restart', scan.restart);
  m.wire('legible', scan.legible);
  const rowParity = m.reg('row_parity', 1);
  m.when(scan.rowEnd, () => m.next(rowParity, rowParity.not()));
  recordFetches(m, scan);
}
