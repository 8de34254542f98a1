import { type Builder, constant, defineModule, input, type Signal } from '../../../sim/index.ts';
import { type BoardSetup, chipCornersOf, lowPinsOf, tapTransfers, WORD } from '../../board/board-netlist.ts';
import { pinsOf } from '../../board/chips/modules.ts';
import type { Mounted } from '../../board/chips/profile.ts';
import { PROFILES } from '../../board/chips/profiles.ts';
import type { Reader } from '../../board/chips/state.ts';
import { behindConnector } from '../../board/connector-pins.ts';
import { connectorOf } from '../../board/connectors.ts';
import { recordFetches } from '../../board/glass/fetch-recorder.ts';
import { bitOf, PIN, type PinName } from '../../board/pins.ts';

/** The single wires that a host may drive. D7..D0 travel apart from them, as `d`. */
export const controlPinsIn = (pins: readonly PinName[]) => pins.filter((pin) => !/^(d\d|sdo)$/.test(pin));

/** Those of the chip, and of any backpack in front of it. */
export const controlPinsOf = (setup: BoardSetup) =>
  controlPinsIn([...new Set([...pinsOf(setup.module, setup.bus), ...connectorOf(setup).pins])]);

/** Gives the Verilog around the board a way to read the chip's registers, by the readers that the monitors use. */
export class Taps {
  /** By the name of the board's wire, the path below the chip. */
  readonly paths = new Map<string, string>();
  private readonly readers = new Map<Reader, string>();

  /** For a profile's `stateOf`. Its readers stand for signals, and cannot be called. */
  readonly signalAt = (path: string): Reader => {
    const reader = () => {
      throw new Error(`${path} has a value only in the simulator that runs the model`);
    };
    this.readers.set(reader, path);
    return reader;
  };

  nameOf(reader: Reader): string {
    const path = this.readers.get(reader);
    if (path === undefined) throw new Error('only a plain signal can be tapped');
    const name = path.replaceAll('.', '_');
    this.paths.set(name, path);
    return `board.${name}`;
  }
}

/** The logic of a model. It is mounted by the same code as the bench's, so that the two cannot differ. */
export function modelNetlist(name: string, setup: BoardSetup, { paths }: Taps) {
  const { module } = setup;
  const ports = {
    clk: input(1),
    ...Object.fromEntries(controlPinsOf(setup).map((pin) => [pin, input(1)])),
    d: input(8),
  };
  /** The module's circuit board: the chip with its straps, any slave or backpack, and taps for the glass and the checks. */
  return defineModule(name, ports, (m, io: Record<string, Signal>) => {
    const pin = (name: string) => io[name] ?? constant(0, 1);
    const pins = behindConnector(module.connector, { pin, d: io.d.or(lowPinsOf(setup)), deselected: pin('cs') });
    const chip = PROFILES[module.chip].mount(m, { ...setup, corners: chipCornersOf(setup), clk: io.clk, pins });
    const { scan } = chip;
    const taps = {
      out_of_reset: pins.res,
      data_out: chip.dOut,
      data_enable: chip.dEnable.bit(7),
      serial_out: chip.sdo,
      serial_enable: chip.sdoEnable,
      pulls_sda: mountBackpack(m, setup, io, chip) ?? chip.pullsSda,
      oscillator: chip.oscillator,
      seg: chip.seg,
      com: chip.com,
      fr: chip.fr,
      legible: scan.legible,
      font: scan.font,
    };
    for (const [tap, value] of Object.entries(taps)) m.wire(tap, value);
    for (const [tap, path] of paths) m.wire(tap, m.probe(`${module.chip}.${path}`));
    m.wire('custom_codes', 8, scan.customCodes);
    m.wire('faded_out', 1, chip.fadedOut);
    tapTransfers(m, setup);
    recordFetches(m, scan);
  });
}

/** Returns whether it pulls SDA low. Its `port` reaches the chip from outside the netlist, as any host's pins do. */
function mountBackpack(m: Builder, setup: BoardSetup, io: Record<string, Signal>, chip: Mounted) {
  const connector = connectorOf(setup);
  if (!connector.mount) return undefined;
  const [scl, sda] = (['scl', 'sda'] as const).map((pin) => io[pin].extend(WORD).shl(bitOf(PIN[pin])));
  const drives = connector.mount(m, { i2c: m.wire('i2c', scl.or(sda)), pulledLow: chip.dEnable.and(chip.dOut.not()) });
  m.wire('port', m.probe(`${connector.instance}.p_out`));
  m.wire('port_state', m.probe(`${connector.instance}.state`));
  return drives.bit(bitOf(PIN.sda));
}
