/** Tells the AVR that a program is built for from its start-up code: the number of vectors, and the top of the stack. */
import { avrInstruction, CPU } from 'avr8js';

export interface StartUp {
  /** As `-mmcu` spells it, if the marks are those of a well-known chip. */
  device?: string;
  /** Where the stack begins, if the program sets it at once. */
  stackTop?: number;
}

const DEVICES: [name: string, vectors: number, ramEnd: number][] = [
  ['atmega328p', 26, 0x08ff],
  ['atmega2560', 57, 0x21ff],
  ['atmega168', 26, 0x04ff],
  ['atmega328pb', 45, 0x08ff],
  ['atmega32u4', 43, 0x0aff],
  ['atmega16u2', 29, 0x02ff],
  ['atmega1284p', 35, 0x40ff],
  ['atmega644p', 31, 0x10ff],
  ['atmega324p', 31, 0x08ff],
  ['atmega164p', 31, 0x04ff],
  ['atmega128', 35, 0x10ff],
  ['atmega32', 21, 0x085f],
  ['atmega16', 21, 0x045f],
  ['atmega4809', 40, 0x3fff],
  ['at90usb1286', 38, 0x20ff],
];
/** With no more than 8 kB of flash, a vector is one word. */
const SMALL_DEVICES: typeof DEVICES = [
  ['atmega8', 19, 0x045f],
  ['atmega88', 26, 0x04ff],
  ['atmega48', 26, 0x02ff],
  ['attiny85', 15, 0x025f],
  ['attiny45', 15, 0x015f],
  ['attiny84', 17, 0x025f],
  ['attiny44', 17, 0x015f],
  ['attiny2313', 19, 0x00df],
  ['attiny13', 10, 0x009f],
];

const START_UP_INSTRUCTIONS = 9;
const EIND = 0x5c;
const FEWEST_VECTORS = 10;
const isJmp = (word: number) => (word & 0xfe0e) === 0x940c;
const isRjmp = (word: number) => word >> 12 === 0xc;

export function readStartUp(flash: Uint16Array): StartUp {
  const cpu = new CPU(flash);
  cpu.SP = 0;
  let setsEind = false;
  cpu.writeHooks[EIND] = () => {
    setsEind = true;
  };
  const isCall = (word: number) => word >> 12 === 0xd || (word & 0xfe0e) === 0x940e;
  for (let count = 0; count < START_UP_INSTRUCTIONS && !isCall(flash[cpu.pc]); count++) avrInstruction(cpu);
  const stackTop = cpu.SP || undefined;

  const narrow = flash.findIndex((word) => !isRjmp(word));
  // The linker may shorten a JMP to an RJMP and a NOP.
  const wide =
    flash.findIndex((word, at) => at % 2 === 0 && !isJmp(word) && !(isRjmp(word) && flash[at + 1] === 0)) / 2;
  const [table, vectors] = narrow >= FEWEST_VECTORS ? [SMALL_DEVICES, narrow] : [DEVICES, wide];
  // What follows the vectors may look like more of them.
  const [device] = table
    .filter(([, count, ramEnd]) => ramEnd === stackTop && count <= vectors)
    .sort(([, one], [, other]) => other - one)
    .map(([name]) => name);
  // Only a chip with more than 128 kB of flash has EIND.
  return { device: device === 'atmega2560' && !setsEind ? 'atmega1280' : device, stackTop };
}
