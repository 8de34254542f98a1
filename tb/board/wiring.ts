/** What a host that is not ours must connect, and the levels of the pins that it leaves alone. */
import { BUS_PINS, type BusName, idleLevels, is8080, PIN, type PinName } from './pins.ts';

/** The pins without which nothing can be written. */
export function requiredPins(bus: BusName): PinName[] {
  const optional = ['res', 'cs', 'sdo', is8080(bus) ? 'e' : 'rw'];
  return BUS_PINS[bus].filter((pin) => !optional.includes(pin));
}

/**
 * The pin word before the host has driven anything. No strobe is active, and a pin outside the mask `connected`
 * is tied to let writes through.
 */
export function restingLevels(bus: BusName, connected: number): number {
  return idleLevels(bus) & (connected | ~PIN.cs);
}
