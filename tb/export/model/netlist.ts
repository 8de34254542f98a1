import { constant, defineModule, input, type Signal } from '../../../sim/index.ts';
import type { BoardSetup } from '../../board/board-netlist.ts';
import { pinsOf } from '../../board/chips/modules.ts';
import type { DisplayModule } from '../../board/chips/profile.ts';
import { PROFILES } from '../../board/chips/profiles.ts';
import { behindConnector } from '../../board/connector-pins.ts';
import { recordFetches } from '../../board/glass/fetch-recorder.ts';
import type { BusName } from '../../board/pins.ts';

/** The single wires that the host drives. D7..D0 travel apart from them, as `d`. */
export const controlPinsOf = (module: DisplayModule, bus: BusName) =>
  pinsOf(module, bus).filter((pin) => !/^(d\d|sdo)$/.test(pin));

/** The logic of a model. It is mounted by the same code as the bench's, so that the two cannot differ. */
export function modelNetlist(name: string, setup: Omit<BoardSetup, 'corners'>) {
  const { module, bus } = setup;
  const ports = {
    clk: input(1),
    ...Object.fromEntries(controlPinsOf(module, bus).map((pin) => [pin, input(1)])),
    d: input(8),
  };
  /** The module's circuit board: the chip with its straps, any slave, and a record of the characters that it scans. */
  return defineModule(name, ports, (m, io: Record<string, Signal>) => {
    const pin = (name: string) => io[name] ?? constant(0, 1);
    const pins = behindConnector(module.connector, { pin, d: io.d, deselected: pin('cs') });
    const chip = PROFILES[module.chip].mount(m, { ...setup, clk: io.clk, pins });
    const { scan } = chip;
    const taps = {
      out_of_reset: pins.res,
      data_out: chip.dOut,
      data_enable: chip.dEnable.bit(7),
      serial_out: chip.sdo,
      serial_enable: chip.sdoEnable,
      pulls_sda: chip.pullsSda,
      oscillator: chip.oscillator,
      seg: chip.seg,
      com: chip.com,
      fr: chip.fr,
      legible: scan.legible,
      font: scan.font,
    };
    for (const [tap, value] of Object.entries(taps)) m.wire(tap, value);
    m.wire('custom_codes', 8, scan.customCodes);
    m.wire('faded_out', 1, chip.fadedOut);
    recordFetches(m, scan);
  });
}
