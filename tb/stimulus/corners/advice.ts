import type { CornerName } from '../../board/corners.ts';
import { byteAt, hex } from '../../observe/monitors/wording.ts';
import type { Diagnosis } from '../../observe/restart/diagnosis.ts';
import { firstMisread, type Heard, partingOf } from '../../observe/restart/transcript.ts';

export type PartCorner = Exclude<CornerName, 'restart' | 'interrupted'>;

export const NO_DIAGNOSIS: Diagnosis = {
  why: 'the driver did not do the same twice',
  cure: 'let it depend on nothing but the bench',
};

export const GAVE_UP: Diagnosis = {
  why: 'the chip understood every byte, but the host did not finish',
  cure: 'send the start-up, with 01h and 02h, before any read that counts on the state of power-on',
};

/** What is wrong in each corner of the part, and what a driver can do about it. */
const ADVICE: Record<PartCorner, Diagnosis> = {
  'random-ram': {
    why: 'the glass shows RAM that nothing wrote, and on real parts it starts with noise',
    cure: 'send 01h in the mode that is shown, and for each custom character n that is shown, 40h + 8n and its eight rows',
  },
  'slow-clear': {
    why: 'some parts lose RAM writes for 1 ms after Clear Display, and every byte while they start up',
    cure: 'wait 2 ms between 01h and the next data, and 10 ms after power-on, or poll BF where there is one',
  },
  'floating-high': {
    why: 'unconnected D3 to D0 may read 1, which changes every nibble that is sent before 4-bit mode',
    cure: 'send the nibble 2 before any other command, and then a whole Function Set such as 28h',
  },
  'four-zeros': {
    why: 'some parts take any four nibbles 0 in a row, data too, as the call to resynchronise',
    cure: "break the run of zeros with an address command, such as 81h, or before a start-up's five zeros with a lone nibble 8; for custom character 0, send the code 08h",
  },
  'rows-swap': {
    why: 'N changes while the display is on, which swaps the two lines of some parts until the display goes off',
    cure: 'send 08h after the last Function Set of the start-up, and then 0Ch',
  },
  'worst-case': {
    why: 'the datasheet allows a slow oscillator, and the loss of every byte that comes while the chip is busy',
    cure: 'poll BF before each byte, or wait the whole busy time, most of all after 01h',
  },
};

/** The same, with the first byte that went astray in the corner. */
export function adviceOn(corner: PartCorner, meant: Heard[], heard: Heard[]): Diagnosis {
  const { why, cure } = ADVICE[corner];
  const misread = firstMisread(meant, heard);
  if (!misread) return { why, cure };
  const astray = meant[partingOf(meant, heard)];
  const isInZeros = corner === 'four-zeros' && astray.op === 'WRITE_RAM';
  return { why: `${why}; ${misread}`, cure: isInZeros ? breakingZeros(astray) : cure };
}

function breakingZeros(astray: Heard): string {
  const { ram, address } = astray.found;
  const command = hex((ram === 'CGRAM' ? 0x40 : 0x80) | address);
  const other = ram === 'DDRAM' ? ', or show custom character 0 by the code 08h' : '';
  return `break each run of zeros with an address command, here ${command} before ${byteAt(astray)}${other}`;
}
