/** Tells the AVR that a program is built for from its start-up code: the number of vectors, and the top of the stack. */
import { avrInstruction } from 'avr8js';
import { Cpu } from '../cpu.ts';
import { ATMEGA2560 } from '../mcus/atmega2560.ts';

export interface StartUp {
  /** As `-mmcu` spells it, if the marks are those of a well-known chip. */
  device?: string;
  /** avr-libc made it, and not with the Uno's vectors. */
  isForeign: boolean;
  /** Where the stack begins, if the program sets it at once. */
  stackTop?: number;
}

const DEVICES: [name: string, vectors: number, ramEnd: number][] = [
  ['atmega328p', 26, 0x08ff],
  ['atmega2560', 57, 0x21ff],
  ['atmega168', 26, 0x04ff],
  ['atmega168pb', 27, 0x04ff],
  ['atmega328pb', 45, 0x08ff],
  ['atmega32u4', 43, 0x0aff],
  ['atmega16u2', 29, 0x02ff],
  ['atmega1284p', 35, 0x40ff],
  ['atmega644p', 31, 0x10ff],
  ['atmega324p', 31, 0x08ff],
  ['atmega164p', 31, 0x04ff],
  ['atmega325', 23, 0x08ff],
  ['atmega128', 35, 0x10ff],
  ['atmega32', 21, 0x085f],
  ['atmega16', 21, 0x045f],
  ['atmega4809', 40, 0x3fff],
  ['at90usb1286', 38, 0x20ff],
  ['attiny167', 20, 0x02ff],
];
/** With no more than 8 kB of flash, a vector is one word. */
const SMALL_DEVICES: typeof DEVICES = [
  ['atmega8', 19, 0x045f],
  ['atmega88', 26, 0x04ff],
  ['atmega88pb', 27, 0x04ff],
  ['atmega48', 26, 0x02ff],
  ['atmega48pb', 27, 0x02ff],
  ['attiny88', 20, 0x02ff],
  ['attiny85', 15, 0x025f],
  ['attiny45', 15, 0x015f],
  ['attiny84', 17, 0x025f],
  ['attiny44', 17, 0x015f],
  ['attiny2313', 19, 0x00df],
  ['attiny13', 10, 0x009f],
];

const START_UP_INSTRUCTIONS = 8;
const EIND = 0x5c;
/** Of a chip that could be taken for ours. A start-up of the user's own may have fewer. */
const FEWEST_VECTORS = 20;
const UNO_VECTORS = 26;
/** avr-libc begins by clearing its zero register, r1 or on the least chips r17, and then SREG. */
const STANDARD_OPENINGS = [0x2411_be1f, 0x2711_bf1f];
const isJmp = (word: number) => (word & 0xfe0e) === 0x940c;
const isRjmp = (word: number) => word >> 12 === 0xc;
const isCall = (word: number) => word >> 12 === 0xd || (word & 0xfe0e) === 0x940e;

export function readStartUp(flash: Uint16Array): StartUp {
  const cpu = new Cpu(flash, ATMEGA2560);
  const start = targetOf(flash, 0) ?? 0;
  cpu.pc = start;
  cpu.SP = 0;
  let setsEind = false;
  cpu.writeHooks[EIND] = () => {
    setsEind = true;
  };
  for (let count = 0; count < START_UP_INSTRUCTIONS && !isCall(flash[cpu.pc]); count++) avrInstruction(cpu);
  const stackTop = cpu.SP || undefined;

  const { words, fewest, most } = vectorsOf(flash);
  const [device] = (words === 1 ? SMALL_DEVICES : DEVICES)
    .filter(([, count, ramEnd]) => ramEnd === stackTop && count >= fewest && count <= most)
    .sort(([, one], [, other]) => one - other)
    .map(([name]) => name);
  // A program for the Uno may move its stack.
  const fitsUno = words === 2 && fewest <= UNO_VECTORS && most >= UNO_VECTORS;
  const isForeign =
    !fitsUno &&
    (fewest > 0 || most >= FEWEST_VECTORS) &&
    STANDARD_OPENINGS.includes(0x10000 * flash[start] + flash[start + 1]);
  // Only a chip with more than 128 kB of flash has EIND.
  return { device: device === 'atmega2560' && !setsEind ? 'atmega1280' : device, isForeign, stackTop };
}

/** What follows the vectors may look like more of them. But only a vector leads to the jump to 0 that serves unused ones. */
function vectorsOf(flash: Uint16Array) {
  const words = isRjmp(flash[0]) && isRjmp(flash[1]) ? 1 : 2;
  // The linker may shorten a JMP to an RJMP and a NOP.
  const isVector = (at: number) =>
    words === 1 ? isRjmp(flash[at]) : isJmp(flash[at]) || (isRjmp(flash[at]) && flash[at + 1] === 0);
  let [fewest, most] = [0, 0];
  while (isVector(words * most)) {
    const handler = targetOf(flash, words * most++);
    if (handler !== undefined && targetOf(flash, handler) === 0) fewest = most;
  }
  return { words, fewest, most };
}

/** Undefined unless the word at that address is a jump. */
function targetOf(flash: Uint16Array, at: number): number | undefined {
  const word = flash[at];
  if (isJmp(word)) return ((word & 1) << 16) | flash[at + 1];
  return isRjmp(word) ? (at + 1 + ((word << 20) >> 20)) & 0xfff : undefined;
}
