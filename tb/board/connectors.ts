/** Chooses the connector that the options ask for. */

import { Backpack, busBehindBackpack } from './backpack.ts';
import type { BackpackChoice } from './backpack-order.ts';
import { busOf, pinsOf } from './chips/modules.ts';
import type { DisplayModule } from './chips/profile.ts';
import type { Connector } from './connector.ts';
import type { BusName } from './pins.ts';

// The chips' own addresses are among a backpack's.
export { isBackpackAddress as mayBeDisplay } from './backpack.ts';

export interface ConnectorOptions {
  /** The I²C address of a PCF8574 that drives the bus `6800-4`; or with its pin order, as `'27:d=0-3,rs=4,rw=5,e=6'`. */
  backpack?: BackpackChoice;
  /** Default: `i2c` on a US2066, else `6800-8`. */
  bus?: string;
}

/** Each is judged in the light of those before it. */
export const CONNECTOR_OPTIONS = ['backpack', 'bus'] as const;

/** `bus` and `address` are the chip's. */
export interface ConnectorSetup extends ConnectorOptions {
  module: DisplayModule;
  bus: BusName;
  address: number;
}

/** Fills in the bus, and refuses what cannot be fitted. */
export function resolveConnector(module: DisplayModule, address: number, options: ConnectorOptions): ConnectorSetup {
  const { backpack } = options;
  const bus = backpack === undefined ? busOf(module, options.bus) : busBehindBackpack(module, backpack, options.bus);
  return { module, bus, address, backpack };
}

export function connectorOf({ module, bus, address, backpack }: ConnectorSetup): Connector {
  if (backpack !== undefined) return new Backpack(backpack);
  return { bus, pins: pinsOf(module, bus), address, hostMask: -1, settings: [] };
}

/** As much of the host's side as the options tell before they are resolved. */
export const hostSideOf = ({ bus, backpack }: ConnectorOptions): { bus?: string; address?: number } =>
  backpack === undefined ? { bus } : new Backpack(backpack);
