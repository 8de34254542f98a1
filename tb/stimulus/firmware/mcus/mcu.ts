import type { AVRPortConfig, AVRTimerConfig, usart0Config } from 'avr8js';

export const MCU_NAMES = ['atmega328p', 'atmega2560'] as const;
export type McuName = (typeof MCU_NAMES)[number];

/** A microcontroller, and the Arduino board whose pin numbers it goes by. */
export interface Mcu {
  name: McuName;
  label: string;
  board: string;
  flashBytes: number;
  /** The first and the last address of SRAM. */
  ramStart: number;
  ramEnd: number;
  eepromBytes: number;
  /** By letter. */
  ports: Record<string, AVRPortConfig>;
  /** The pad of each Arduino pin. */
  pins: Pad[];
  /** The number of the pin A0. */
  firstAnalog: number;
  busPads: Record<'ss' | 'mosi' | 'miso' | 'sck' | 'sda' | 'scl', Pad>;
  timers: AVRTimerConfig[];
  /** The first leads to the board's USB socket. */
  usarts: (typeof usart0Config)[];
  /** Word addresses. */
  vectors: Record<'watchdog' | 'spi' | 'adc' | 'eeprom' | 'twi', number>;
  /** The inputs of the ADC that are not at 0 V, by their code in ADMUX. */
  adcVolts: Record<number, number>;
  /** The reference for each code of REFS, with AREF and AVCC at 5 V. */
  adcReferences: number[];
}

/** An I/O pad: eight times its port's place in the alphabet, and its bit. */
export type Pad = number;

export const PORT_LETTERS = 'ABCDEFGHIJKL';

/** Reads `PB4`. */
export const padNamed = (name: string): Pad => 8 * PORT_LETTERS.indexOf(name[1]) + Number(name[2]);
export const nameOfPad = (pad: Pad) => `P${PORT_LETTERS[pad >> 3]}${pad & 7}`;

/** Reads `PE0 PA0-7 PC7-0`. */
export function padsNamed(names: string): Pad[] {
  return names.split(' ').flatMap((run) => {
    const steps = run.length > 3 ? Number(run[4]) - Number(run[2]) : 0;
    return Array.from({ length: Math.abs(steps) + 1 }, (_, step) => padNamed(run) + Math.sign(steps) * step);
  });
}
