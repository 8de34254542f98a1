import { ATMEGA328P } from './atmega328p.ts';
import { ATMEGA2560 } from './atmega2560.ts';
import type { Mcu, McuName } from './mcu.ts';

export const MCUS: Record<McuName, Mcu> = { atmega328p: ATMEGA328P, atmega2560: ATMEGA2560 };
