import type { Builder, Value } from '../../sim/index.ts';
import type { Reader } from './chips/state.ts';
import type { BusName, PinName } from './pins.ts';

/** The host's side of a module: the chip's own pins, or those of an adapter in front of them. */
export interface Connector {
  /** The bus that the host is on, and the pins that it may drive. */
  readonly bus: BusName;
  readonly pins: readonly PinName[];
  /** Where the module answers on I²C. */
  readonly address: number;
  /** The host's own bits of the pin word. The others are the adapter's answer to them. */
  readonly hostMask: number;
  /** The set-up statements that choose it, each as its keyword and its value. */
  readonly settings: readonly (readonly [string, string])[];
  /** E rises with the supply. That begins no strobe, though the chip hears it fall. */
  readonly raisesStrobe?: boolean;
  /** The chip's pins are one port, so a single write moves them at one instant. */
  readonly isOnePort?: boolean;
  /** The adapter's instance in the board's netlist. */
  readonly instance?: string;
  /** Places the adapter, and returns the host's pins that it pulls low. `pulledLow` are the chip's D7..D0. */
  mount?(m: Builder, wires: { i2c: Value; pulledLow: Value }): Value;
  /** The whole pin word for the host's own pins: as the adapter's signals are read, or else as it powers up. */
  relay?(hostPins: number, readerAt?: (path: string) => Reader): number;
}
