import { UNO_FAMILY } from './atmega328p.ts';
import { ATMEGA2560 } from './atmega2560.ts';

export const MCUS = [...UNO_FAMILY, ATMEGA2560];

/** By its name in `-mmcu`. Chips that differ only by an A or a P differ only in the power that they take. */
export function mcuNamed(name: string) {
  const plain = (device: string) => device.replace(/(?<=8)p?a?$/, '');
  return MCUS.find((mcu) => plain(mcu.name) === plain(name));
}
