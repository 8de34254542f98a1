import type { ChipOptions } from '../../rtl/chip-options.ts';
import type { BoardOptions } from '../board/board-state.ts';
import { ioOf, moduleNamed } from '../board/chips/modules.ts';
import { PROFILES } from '../board/chips/profiles.ts';
import { type ConnectorOptions, connectorOf, resolveConnector } from '../board/connectors.ts';
import { type ControllerOptions, ControllerWiring } from '../board/controller.ts';
import { resolveCorners } from '../board/corners.ts';
import type { ModuleChoice } from '../board/modules/description.ts';
import { choose } from '../input/choose.ts';
import { hexByte } from '../input/hex.ts';
import { InputError } from '../input/input-error.ts';
import type { MonitorOptions } from '../observe/monitors/monitors.ts';
import type { WaveTargets } from '../observe/waves/wave-files.ts';
import type { WaveOptions } from '../observe/waves/waveforms.ts';
import type { HostOptions } from './hosts/host.ts';
import { checkClock } from './requirements.ts';

export interface BenchOptions
  extends Omit<ChipOptions, 'corners'>,
    ConnectorOptions,
    HostOptions,
    WaveTargets,
    WaveOptions,
    MonitorOptions,
    Pick<BoardOptions, 'externalClockHz' | 'maxTimeNs' | 'rules'> {
  /** A name, a part number, the path of a module file, or what such a file holds. Default `nhd-0420cw`. */
  module?: ModuleChoice;
  /** The 7-bit I²C address that the chip is strapped to, and that the host uses. Default 3Ch. */
  address?: number;
  /** The I/O supply: `3.3V`, the default, or `5V`. It matters to a US2066 alone. */
  io?: string;
  /** A host that is written in the HDL. It drives the bus, in place of the bench's own calls. */
  controller?: ControllerOptions;
  /** Whether each byte waits for the chip's busy time to pass. Default true. */
  pace?: boolean;
  /** Such as `random-ram` or `interrupted:5`. With `restart` or `interrupted`, give the driver to `boot`. */
  corners?: readonly string[];
  /** Adds every screen to the result: each picture that the glass held for 100 ms or more, and the last. */
  screens?: boolean;
  /** Texts that must each stand within a row of a screen, in this order. */
  expect?: readonly string[];
  /** @internal No monitors, no waveforms and no first boot. */
  isBare?: boolean;
  /** @internal */
  skipsIdle?: BoardOptions['skipsIdle'];
  /** @internal */
  startsOff?: BoardOptions['startsOff'];
  /** @internal */
  levels?: BoardOptions['levels'];
  /** @internal */
  alter?: BoardOptions['alter'];
}

/** Fills in the defaults, and refuses what cannot be built. */
export function resolveOptions(options: BenchOptions): BoardOptions {
  const module = moduleNamed(options.module);
  const { address = 0x3c, clockHz, externalClockHz, font, alter, levels, maxTimeNs, rules, skipsIdle } = options;
  if (!Number.isInteger(address) || address < 0 || address > 0x7f) {
    throw new InputError(`an I²C address has 7 bits, so it runs from 00 to 7F`);
  }
  const { label, strappedAddresses } = PROFILES[module.chip];
  if (strappedAddresses && !strappedAddresses.includes(address)) {
    throw new InputError(
      `a ${label} answers at ${strappedAddresses.map(hexByte).join(' or ')}, not at ${hexByte(address)}`,
    );
  }
  for (const hz of [clockHz, externalClockHz]) checkClock(hz);
  const setup = resolveConnector(module, address, options);
  const corners = resolveCorners(options.corners ?? [], module, setup.bus);
  const policy = choose('busy policy', options.busy ?? 'accept', ['accept', 'drop'] as const);
  const busy = corners.corners.includes('worst-case') ? 'drop' : policy;
  const io = ioOf(module, options.io);
  const { bus, pins } = connectorOf(setup);
  if (options.controller) checkClock(options.controller.clockHz ?? 0);
  if (options.controller && corners.resetAfter) throw new InputError('the bench cannot reset a controller');
  const controller = options.controller && new ControllerWiring(options.controller, bus, pins);
  const asGiven = { font, alter, levels, externalClockHz, maxTimeNs, rules, skipsIdle, startsOff: options.startsOff };
  return { ...asGiven, ...setup, ...corners, controller, io, busy };
}
