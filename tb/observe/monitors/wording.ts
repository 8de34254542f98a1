import { hexByte } from '../../input/hex.ts';
import { formatTime } from '../../input/quantities.ts';

/** A point in a run. Captures and firmware have no lines. */
export interface Moment {
  timeNs: number;
  line?: number;
}

/** As the datasheets write a byte: `2Ah`. */
export const hex = (byte: number) => `${hexByte(byte)}h`;

export const binary = (value: number, width: number) => value.toString(2).padStart(width, '0');

export const placeOf = ({ timeNs, line }: Moment) => (line === undefined ? formatTime(timeNs) : `line ${line}`);

/** `C0h at line 12`. */
export const byteAt = (sent: Moment & { byte: number }) => `${hex(sent.byte)} at ${placeOf(sent)}`;

/** `since line 9`, for a setting that a command made or else that the chip started with. */
export const since = (moment?: Moment) => `since ${moment ? placeOf(moment) : 'reset'}`;

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;
