import type { CornerName } from '../../board/corners.ts';
import type { Diagnosis } from '../../observe/restart/diagnosis.ts';

export type PartCorner = Exclude<CornerName, 'restart' | 'interrupted'>;

/** What is wrong in each corner of the part, and what a driver can do about it. */
export const ADVICE: Record<PartCorner, Diagnosis> = {
  'random-ram': {
    why: 'the glass shows RAM that nothing wrote, and on real parts it starts with noise',
    cure: 'send 01h in the mode that is shown, and write all eight rows of every custom character that is used',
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
    cure: 'break the run of zeros with an address command; for custom character 0, send the code 08h',
  },
  'rows-swap': {
    why: 'N changes while the display is on, which swaps the two lines of some parts until the display goes off',
    cure: 'send 08h after the last Function Set of the start-up, and then 0Ch',
  },
  'worst-case': {
    why: 'the datasheet allows a slow oscillator, and the loss of every byte that comes while the chip is busy',
    cure: 'poll BF before each byte, or wait the whole busy time at the slowest oscillator',
  },
};
