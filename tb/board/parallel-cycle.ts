import type { ChipProfile } from './chips/profile.ts';
import { type BusName, is8080, isFourBit, PIN } from './pins.ts';

export const parallelTimingOf = ({ timing }: ChipProfile, bus: BusName) =>
  timing.parallel(is8080(bus) ? '8080' : '6800', isFourBit(bus) ? 4 : 8);

/** Whether these levels are in the active part of a 6800 or 8080 cycle. */
export function isStrobing(bus: BusName, levels: number): boolean {
  return !(levels & PIN.cs) && Boolean(is8080(bus) ? ~levels & (PIN.rw | PIN.e) : levels & PIN.e);
}

/** Whether they leave the data pins to the chip. */
export function isReading(bus: BusName, levels: number): boolean {
  return is8080(bus) ? !(levels & PIN.e) : Boolean(levels & PIN.rw);
}
