export const SUPPLY_VOLTS = 5;

/** A microcontroller, and the Arduino board whose pin numbers it goes by. */
export interface Mcu {
  /** As `-mmcu` spells it. */
  name: string;
  board: string;
  flashBytes: number;
  /** The first and the last address of SRAM. */
  ramStart: number;
  ramEnd: number;
  eepromBytes: number;
  /** Their letters. */
  ports: string;
  /** The pad of each Arduino pin. */
  pins: Pad[];
  /** The number of the pin A0. */
  firstAnalog: number;
  /** The pad of each channel of the ADC. */
  analogPads: Pad[];
  busPads: Record<'ss' | 'mosi' | 'miso' | 'sck' | 'sda' | 'scl', Pad>;
  /** Those of INT0, INT1 and so on. */
  interruptPads: Pad[];
  pinChanges: { PCMSK: number; vector: number; pads: Pad[] }[];
  timers: TimerConfig[];
  /** The first leads to the board's USB socket. */
  usarts: UsartConfig[];
  /** Vectors are counted from 0 at reset. */
  vectors: Record<'watchdog' | 'spi' | 'adc' | 'eeprom' | 'twi', number>;
  /** The inputs of the ADC that are not at 0 V, by their code in ADMUX. */
  adcVolts: Record<number, number>;
  /** The reference for each code of REFS, with AREF and AVCC at 5 V. */
  adcReferences: number[];
  /** The control registers of peripherals that a program must not switch on. */
  unmodelled?: Record<string, number>;
}

/** `base` is the address of UCSRnA. */
export interface UsartConfig {
  base: number;
  firstVector: number;
}

/** `base` is the address of TCCRnA. The pads are those of OCnx, Tn and ICPn. */
export interface TimerConfig {
  base: number;
  firstVector: number;
  isWide: boolean;
  outputs: Pad[];
  clockPad?: Pad;
  capturePad?: Pad;
}

/** Only a timer of 16 bits can capture. */
export function timerAt(base: number, firstVector: number, outputs: string, ...inputs: string[]): TimerConfig {
  const [clockPad, capturePad] = inputs.map(padNamed);
  return { base, firstVector, isWide: capturePad !== undefined, outputs: padsNamed(outputs), clockPad, capturePad };
}

/** As a datasheet spells the name: `ATmega328P`. */
export const labelOf = (name: string) => name.toUpperCase().replace(/X?MEGA|TINY/, (family) => family.toLowerCase());

/** An I/O pad: eight times its port's place in the alphabet, and its bit. */
export type Pad = number;

export const PORT_LETTERS = 'ABCDEFGHIJKL';

/** The address of PINx, which DDRx and PORTx follow. */
export const pinRegisterOf = (letter: string) =>
  letter < 'H' ? 0x20 + 3 * PORT_LETTERS.indexOf(letter) : 0x100 + 3 * 'HJKL'.indexOf(letter);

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
