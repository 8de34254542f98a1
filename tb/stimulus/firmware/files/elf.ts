/** Reads what a programmer takes from a linked ELF32 file (System V ABI), and the device that avr-libc names in it. */
import { InputError } from '../../../input/input-error.ts';
import type { Blocks } from './intel-hex.ts';

const HEADER = { byteOrder: 5, type: 16, machine: 18, segments: 28, sections: 32, segmentSize: 42, sectionSize: 46 };
const SEGMENT = { type: 0, offset: 4, loadAddress: 12, fileSize: 16 };
const SECTION = { type: 4, offset: 16, size: 20 };
const BIG_ENDIAN = 2;
const EXECUTABLE = 2;
const LOADED = 1;
const NOTE = 7;
const MOST_NOTE_BYTES = 256;
const AVR = 83;
const MACHINES: Record<number, string> = {
  3: 'an x86',
  8: 'a MIPS',
  40: 'an ARM',
  62: 'an x86-64',
  94: 'an Xtensa (ESP32 or ESP8266)',
  105: 'an MSP430',
  183: 'a 64-bit ARM',
  243: 'a RISC-V',
};

export const isElf = (bytes: Uint8Array) => String.fromCharCode(...bytes.subarray(0, 4)) === '\x7fELF';

export function readElf(bytes: Uint8Array, file?: string): { blocks: Blocks; device?: string } {
  const slice = (offset: number, length: number) => {
    if (offset + length > bytes.length) throw new InputError('this ELF file is cut short or damaged', { file });
    return bytes.subarray(offset, offset + length);
  };
  const numberAt = (offset: number, length: number) =>
    slice(offset, length).reduceRight((sum, byte) => 256 * sum + byte, 0);
  /** The offset of each entry of a table, whose count follows its entries' size in the header. */
  const entries = (start: number, size: number) =>
    Array.from({ length: numberAt(size + 2, 2) }, (_, index) => numberAt(start, 4) + index * numberAt(size, 2));

  const machine =
    bytes[HEADER.byteOrder] === BIG_ENDIAN ? numberAt(HEADER.machine + 1, 1) : numberAt(HEADER.machine, 2);
  if (machine !== AVR) {
    const advice = 'for a Linux program, use "oled-rtl exec"';
    throw new InputError(`it is built for ${MACHINES[machine] ?? 'another'} processor, not an AVR; ${advice}`, {
      file,
    });
  }
  if (numberAt(HEADER.type, 2) !== EXECUTABLE) throw new InputError('this ELF file has not been linked yet', { file });

  const blocks: Blocks = entries(HEADER.segments, HEADER.segmentSize)
    .filter((at) => numberAt(at + SEGMENT.type, 4) === LOADED && numberAt(at + SEGMENT.fileSize, 4) > 0)
    .map((at) => [
      numberAt(at + SEGMENT.loadAddress, 4),
      slice(numberAt(at + SEGMENT.offset, 4), numberAt(at + SEGMENT.fileSize, 4)),
    ]);
  const notes = entries(HEADER.sections, HEADER.sectionSize)
    .filter((at) => numberAt(at + SECTION.type, 4) === NOTE)
    .map((at) => slice(numberAt(at + SECTION.offset, 4), Math.min(numberAt(at + SECTION.size, 4), MOST_NOTE_BYTES)));
  const [device] = notes.flatMap((note) => /AVR\0.*\0(a[tv]\w{3,20})\0/s.exec(String.fromCharCode(...note))?.[1] ?? []);
  return { blocks, device };
}
